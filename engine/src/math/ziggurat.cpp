#include "math/ziggurat.hpp"

#include <array>
#include <cmath>

#include "math/normal.hpp"

namespace variate {
namespace {

/// Layers of equal area that cover the density. Of 32 random bits, 10 choose the layer and the
/// other 22 a signed place in it, so that the two are independent (Doornik, 2005).
class Ziggurat {
 public:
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

 private:
  static constexpr std::uint32_t layer_count = 1024;
  /// The one value at which the top layer ends on the density's peak.
  static constexpr double tail_start = 4.038849846109505;
  /// Each try succeeds at least nine times in ten.
  static constexpr int most_tries = 100;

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
  Generator local = generator;  // A copy stays in a register.
#pragma GCC unroll 2
  for (std::size_t index = 0; index < normals.size(); index += 2) {
    const std::uint64_t bits = local.bits();
    normals[index] = ziggurat.draw(static_cast<std::uint32_t>(bits), local);
    normals[index + 1] = ziggurat.draw(static_cast<std::uint32_t>(bits >> 32), local);
  }
  generator = local;
}

}  // namespace variate
