#include "math/ziggurat.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "math/normal.hpp"
#include "math/simd.hpp"

namespace variate {
namespace {

/// Layers of equal area that cover the density. Of 32 random bits, 10 choose the layer and the
/// other 22 a signed place in it, so that the two are independent (Doornik, 2005).
class Ziggurat {
 public:
  static constexpr std::ptrdiff_t group = 8;

  Ziggurat() {
    const double area = tail_start * normal_density(tail_start) + normal_cdf(-tail_start);
    double width = area / normal_density(tail_start);
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
      heights_[layer + 1] = heights_[layer] + area / width;
      const double share = std::fmin(heights_[layer + 1] / inverse_root_two_pi, 1.0);
      const double core = layer + 1 < layer_count ? std::sqrt(-2 * std::log(share)) : 0;
      layers_[layer] = {width * 0x1p-31, core};
      width = core;
    }
  }

  [[nodiscard]] double draw(std::uint32_t bits, Generator& generator) const {
    const double x = place(bits);
    if (std::abs(x) < layers_[bits % layer_count].core) [[likely]] {
      return x;
    }
    return draw_outside_core(bits, generator.split());
  }

  /// Gives what `draw` would, a group at a time, for as long as whole groups fall in the cores. It
  /// returns where it stopped. With no call in the loop, everything stays in registers.
  [[gnu::noinline]] double* draw_groups(Generator& generator, double* next,
                                        const double* end) const {
    const Masks masks = masks_;
    Generator accepted = generator;
    for (; end - next >= group; next += group) {
      Generator trial = accepted;
      simd::Bits in_core = ~simd::Bits{};
#pragma GCC unroll 4
      for (int index = 0; index < group; index += 2) {
        const std::uint64_t bits = trial.bits();
        const simd::Pair low = simd::load(&layers_[bits % layer_count].width_per_unit);
        const simd::Pair high = simd::load(&layers_[(bits >> 32) % layer_count].width_per_unit);
        const auto centred =
            __builtin_bit_cast(Halves, (simd::Bits{bits, bits} & masks.place) | masks.centre);
        const simd::Pair x =
            simd::Pair{static_cast<double>(centred[0]), static_cast<double>(centred[1])} *
            simd::Pair{low[0], high[0]};
        simd::store(next + index, x);
        const simd::Pair size = simd::from_bits(simd::to_bits(x) & masks.size);
        in_core &= __builtin_bit_cast(simd::Bits, size < simd::Pair{low[1], high[1]});
      }
      if ((in_core[0] & in_core[1]) == 0) break;
      accepted = trial;
    }
    generator = accepted;
    return next;
  }

 private:
  using Halves = std::int32_t __attribute__((vector_size(16)));

  static constexpr std::uint32_t layer_count = 1024;
  /// The one value at which the top layer ends on the density's peak.
  static constexpr double tail_start = 4.038849846109505;
  /// Each try succeeds at least nine times in ten.
  static constexpr int most_tries = 100;

  /// V8 rebuilds a vector constant on each pass of a loop, but keeps a loaded one in a register.
  struct Masks {
    static constexpr std::uint64_t both_halves = 0x100000001;
    simd::Bits place = simd::Bits{} + both_halves * ~(layer_count - 1);
    simd::Bits centre = simd::Bits{} + both_halves * (layer_count / 2);
    simd::Bits size = ~simd::Bits{} >> 1;
  };

  struct Layer {
    double width_per_unit;
    /// Within this distance of 0 the whole layer is under the density.
    double core;
  };

  [[nodiscard]] double place(std::uint32_t bits) const {
    const auto centred = static_cast<std::int32_t>((bits & ~(layer_count - 1)) | layer_count / 2);
    return centred * layers_[bits % layer_count].width_per_unit;
  }

  /// Marsaglia (1964).
  static double draw_tail(Generator& generator) {
    double excess = 0;
    for (int attempt = 0; attempt < most_tries; ++attempt) {
      excess = -std::log(generator.uniform()) / tail_start;
      if (excess * excess < -2 * std::log(generator.uniform())) break;
    }
    return tail_start + excess;
  }

  [[gnu::noinline]] double draw_outside_core(std::uint32_t bits, Generator generator) const {
    for (int attempt = 0; attempt < most_tries; ++attempt) {
      const std::uint32_t layer = bits % layer_count;
      const double x = place(bits);
      if (std::abs(x) < layers_[layer].core) return x;
      if (layer == 0) return std::copysign(draw_tail(generator), x);
      const double thickness = heights_[layer + 1] - heights_[layer];
      if (heights_[layer] + generator.uniform() * thickness < normal_density(x)) return x;
      bits = static_cast<std::uint32_t>(generator.bits());
    }
    return 0;
  }

  std::array<Layer, layer_count> layers_{};
  Masks masks_;
  std::array<double, layer_count + 1> heights_{};
};

const Ziggurat& the_ziggurat() {
  static const Ziggurat ziggurat;
  return ziggurat;
}

}  // namespace

double draw_normal(Generator& generator) {
  return the_ziggurat().draw(static_cast<std::uint32_t>(generator.bits()), generator);
}

void draw_normals(Generator& generator, std::span<double> normals) {
  const Ziggurat& ziggurat = the_ziggurat();
  double* next = normals.data();
  double* const end = next + normals.size();
  while ((next = ziggurat.draw_groups(generator, next, end)) != end) {
    for (const double* stop = next + std::min(end - next, Ziggurat::group); next != stop;
         next += 2) {
      const std::uint64_t bits = generator.bits();
      next[0] = ziggurat.draw(static_cast<std::uint32_t>(bits), generator);
      next[1] = ziggurat.draw(static_cast<std::uint32_t>(bits >> 32), generator);
    }
  }
}

}  // namespace variate
