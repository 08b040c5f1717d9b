#include "math/fft.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "math/simd.hpp"

namespace variate {
namespace {

/// The first `count` powers of e^(−2πi/size). Past an eighth of a turn they follow by symmetry.
std::vector<Complex> roots_of_unity(std::size_t size, std::size_t count) {
  std::vector<Complex> roots(count);
  const std::size_t quarter = size / 4;
  for (std::size_t power = 0; power < count; ++power) {
    if (8 * power <= size) {
      roots[power] = unit_phase(-2 * std::numbers::pi * power / size);
    } else if (power <= quarter) {
      roots[power] = -times_i(conj(roots[quarter - power]));
    } else {
      roots[power] = -times_i(roots[power - quarter]);
    }
  }
  return roots;
}

simd::Pair load_complex(const Complex& value) { return __builtin_bit_cast(simd::Pair, value); }
void store_complex(Complex& target, simd::Pair value) {
  target = __builtin_bit_cast(Complex, value);
}
simd::Pair swap_parts(simd::Pair value) { return __builtin_shufflevector(value, value, 1, 0); }

/// A factor laid out so that a product costs two multiplications and one shuffle.
struct Twiddle {
  explicit Twiddle(Complex root) : real(simd::splat(root.re)), imaginary{-root.im, root.im} {}
  simd::Pair operator*(simd::Pair value) const {
    return real * value + imaginary * swap_parts(value);
  }

  simd::Pair real;
  simd::Pair imaginary;
};

/// One radix-4 pass of Stockham's self-sorting transform, over `stride` interleaved signals.
/// The last pass has one group, needs no twiddles, and may be in place.
template <bool last>
void radix_four_pass(const Complex* from, Complex* to, const Complex* roots, std::size_t groups,
                     std::size_t stride) {
  const std::size_t quarter = groups * stride;
  for (std::size_t start = 0; start < quarter; start += stride) {
    const Twiddle first(roots[start]);
    const Twiddle second(roots[2 * start]);
    const Twiddle third(roots[3 * start]);
    const Complex* in = from + start;
    Complex* out = to + 4 * start;
    for (const Complex* end = in + stride; in != end; ++in, ++out) {
      const simd::Pair a = load_complex(in[0]);
      const simd::Pair b = load_complex(in[quarter]);
      const simd::Pair c = load_complex(in[2 * quarter]);
      const simd::Pair d = load_complex(in[3 * quarter]);
      const simd::Pair turned = swap_parts(b - d) * simd::Pair{1, -1};
      const simd::Pair one = (a - c) + turned;
      const simd::Pair two = (a + c) - (b + d);
      const simd::Pair three = (a - c) - turned;
      store_complex(out[0], (a + c) + (b + d));
      store_complex(out[stride], last ? one : first * one);
      store_complex(out[2 * stride], last ? two : second * two);
      store_complex(out[3 * stride], last ? three : third * three);
    }
  }
}

void last_radix_two_pass(const Complex* from, Complex* to, std::size_t stride) {
  for (std::size_t index = 0; index < stride; ++index) {
    const simd::Pair a = load_complex(from[index]);
    const simd::Pair b = load_complex(from[index + stride]);
    store_complex(to[index], a + b);
    store_complex(to[index + stride], a - b);
  }
}

/// Passes between the spectrum of a real signal and that of its even and odd samples packed as one
/// complex signal. `direction` is −1 toward the first and +1 toward the second.
void untangle(std::span<Complex> spectrum, const std::vector<Complex>& roots, double direction) {
  const std::size_t half = spectrum.size() - 1;
  for (std::size_t index = 1; 2 * index <= half; ++index) {
    const Complex mirror = conj(spectrum[half - index]);
    const Complex even = 0.5 * (spectrum[index] + mirror);
    const Complex factor{0.5 * roots[index].im, 0.5 * direction * roots[index].re};
    const Complex odd = factor * (spectrum[index] - mirror);
    spectrum[index] = even + odd;
    spectrum[half - index] = conj(even - odd);
  }
}

}  // namespace

FftPlan::FftPlan(std::size_t size) : roots_(roots_of_unity(size, 3 * size / 4)), scratch_(size) {}

void FftPlan::forward(std::span<Complex> values) {
  Complex* from = values.data();
  Complex* to = scratch_.data();
  std::size_t length = size();
  std::size_t stride = 1;
  for (; length > 4; length /= 4, stride *= 4) {
    radix_four_pass<false>(from, to, roots_.data(), length / 4, stride);
    std::swap(from, to);
  }
  if (length == 4) radix_four_pass<true>(from, values.data(), roots_.data(), 1, stride);
  if (length == 2) last_radix_two_pass(from, values.data(), stride);
}

void FftPlan::inverse(std::span<Complex> values) {
  forward(values);
  // The inverse is the forward transform read backward.
  const std::size_t count = size();
  const double scale = 1.0 / count;
  values[0] = scale * values[0];
  for (std::size_t index = 1; 2 * index <= count; ++index) {
    const simd::Pair low = load_complex(values[index]);
    store_complex(values[index], scale * load_complex(values[count - index]));
    store_complex(values[count - index], scale * low);
  }
}

RealFftPlan::RealFftPlan(std::size_t size)
    : half_(size / 2), roots_(roots_of_unity(size, size / 4 + 1)) {}

void RealFftPlan::forward(std::span<const double> signal, std::span<Complex> spectrum) {
  const std::size_t half = half_.size();
  for (std::size_t index = 0; index < half; ++index) {
    store_complex(spectrum[index], simd::load(&signal[2 * index]));
  }
  half_.forward(spectrum);
  spectrum[half] = spectrum[0].re - spectrum[0].im;
  spectrum[0] = spectrum[0].re + spectrum[0].im;
  untangle(spectrum.first(half + 1), roots_, -1);
}

void RealFftPlan::inverse(std::span<Complex> spectrum, std::span<double> signal) {
  const std::size_t half = half_.size();
  spectrum[0] =
      0.5 * Complex{spectrum[0].re + spectrum[half].re, spectrum[0].re - spectrum[half].re};
  untangle(spectrum.first(half + 1), roots_, 1);
  half_.inverse(spectrum);
  for (std::size_t index = 0; index < half; ++index) {
    simd::store(&signal[2 * index], load_complex(spectrum[index]));
  }
}

}  // namespace variate
