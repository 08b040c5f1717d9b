#include "math/fourier_series.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "math/fft.hpp"
#include "math/simd.hpp"

namespace variate {
namespace {

/// e^(−i·angle) at two angles.
struct Turn {
  simd::Pair cosine;
  simd::Pair sine;

  Turn operator*(const Turn& other) const {
    return {cosine * other.cosine - sine * other.sine, sine * other.cosine + cosine * other.sine};
  }
};

/// The terms within `reach` of a middle one. The two at a distance k from it come to
/// of_cosine·cos(k·angle) + of_sine·sin(k·angle), which halves the multiplications.
struct TermBlock {
  static constexpr std::size_t reach = 4;
  static constexpr std::size_t length = 2 * reach + 1;

  Complex middle;
  std::array<Complex, reach> of_cosine;
  std::array<Complex, reach> of_sine;
};

/// The highest first. The last one's middle is the constant term.
std::vector<TermBlock> blocks_of(std::span<const Complex> coefficients) {
  const auto at = [&](std::size_t term) {
    return term < coefficients.size() ? coefficients[term] : 0;
  };
  std::vector<TermBlock> blocks((coefficients.size() + TermBlock::reach - 1) / TermBlock::length +
                                1);
  std::size_t middle = blocks.size() * TermBlock::length;
  for (TermBlock& block : blocks) {
    middle -= TermBlock::length;
    block.middle = at(middle);
    for (std::size_t k = 1; k <= TermBlock::reach; ++k) {
      const Complex below = middle > 0 ? at(middle - k) : 0;
      block.of_cosine[k - 1] = below + at(middle + k);
      block.of_sine[k - 1] = times_i(below - at(middle + k));
    }
  }
  return blocks;
}

/// Horner's rule from block to block, at two angles at a time.
std::vector<Complex> sum_directly(std::span<const Complex> coefficients,
                                  std::span<const double> angles) {
  const std::vector<TermBlock> blocks = blocks_of(coefficients);
  std::vector<Complex> sums(angles.size());
  for (std::size_t first = 0; first < angles.size(); first += 2) {
    const std::size_t second = std::min(first + 1, angles.size() - 1);
    const Turn once{{std::cos(angles[first]), std::cos(angles[second])},
                    {std::sin(angles[first]), std::sin(angles[second])}};
    const Turn twice = once * once;
    const std::array<Turn, TermBlock::reach> turns{once, twice, twice * once, twice * twice};
    const Turn stride = turns.back() * turns.back() * once;
    simd::Pair re{};
    simd::Pair im{};
    for (const TermBlock& block : blocks) {
      simd::Pair own_re = simd::splat(block.middle.re);
      simd::Pair own_im = simd::splat(block.middle.im);
#pragma GCC unroll 4
      for (std::size_t k = 0; k < TermBlock::reach; ++k) {
        own_re += block.of_cosine[k].re * turns[k].cosine + block.of_sine[k].re * turns[k].sine;
        own_im += block.of_cosine[k].im * turns[k].cosine + block.of_sine[k].im * turns[k].sine;
      }
      own_re += re * stride.cosine + im * stride.sine;
      im = own_im + (im * stride.cosine - re * stride.sine);
      re = own_re;
    }
    sums[first] = {re[0], im[0]};
    sums[second] = {re[1], im[1]};
  }
  return sums;
}

/// Gaussian gridding (Dutt and Rokhlin, 1993): smooths the FFT's values onto each angle with a
/// Gaussian, having first divided the coefficients by that Gaussian's transform.
std::vector<Complex> sum_by_gridding(std::span<const Complex> coefficients,
                                     std::span<const double> angles) {
  // In grid steps. On a grid four times the series' length, these put the Gaussian's aliases and
  // its cut tails both under 1e-15.
  constexpr double variance = 3.6;
  constexpr int reach = 17;
  constexpr double turn = 2 * std::numbers::pi;
  const std::size_t size = power_of_two_above(4 * coefficients.size());
  std::vector<Complex> grid(size);
  for (std::size_t term = 0; term < coefficients.size(); ++term) {
    const double frequency = turn * term / size;
    grid[term] = std::exp(0.5 * variance * frequency * frequency) * coefficients[term];
  }
  FftPlan(size).forward(grid);

  std::vector<Complex> sums(angles.size());
  for (std::size_t index = 0; index < angles.size(); ++index) {
    const double place = std::remainder(angles[index], turn) / turn * size;
    const int below = static_cast<int>(std::floor(place));
    for (int node = below - reach + 1; node <= below + reach; ++node) {
      const double weight = std::exp(-0.5 / variance * (place - node) * (place - node));
      sums[index] += weight * grid[static_cast<std::size_t>(node) & (size - 1)];
    }
    sums[index] = sums[index] / std::sqrt(turn * variance);
  }
  return sums;
}

}  // namespace

std::vector<Complex> sum_fourier_series(std::span<const Complex> coefficients,
                                        std::span<const double> angles) {
  // The costs, roughly, in terms summed directly at one angle.
  const double terms = coefficients.size();
  const double direct = terms * angles.size();
  const double gridded = 100 * terms + 400.0 * angles.size();
  return direct <= gridded ? sum_directly(coefficients, angles)
                           : sum_by_gridding(coefficients, angles);
}

}  // namespace variate
