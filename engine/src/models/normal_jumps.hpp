#pragma once

#include "models/law.hpp"

namespace variate {

/// A Poisson number of normal jumps in the log price, as in Merton's and Bates's models.
struct NormalJumps {
  /// The expected number.
  double count = 0;
  double mean = 0;
  double variance = 0;

  static NormalJumps of(const auto& model, double time) {
    return {model.jump_rate * time, model.jump_mean, model.jump_std_dev * model.jump_std_dev};
  }

  /// ln E[e^(pJ)] for one jump J.
  [[nodiscard]] Complex exponent_of_one(Complex p) const { return p * (mean + 0.5 * variance * p); }

  [[nodiscard]] Complex exponent(Complex p) const {
    return count == 0 ? Complex{} : count * expm1(exponent_of_one(p));
  }

  /// Jumps of nearly one size make the exponent nearly periodic. This joins its peaks.
  [[nodiscard]] double envelope(Complex p) const {
    return count == 0 ? 0 : count * std::expm1(exponent_of_one(p).re);
  }

  /// The count times one jump's moments about 0.
  [[nodiscard]] Cumulants cumulants() const {
    Cumulants cumulants{count * mean, count * (mean * mean + variance)};
    for (int order = 2; order < 5; ++order) {
      cumulants[order] = mean * cumulants[order - 1] + order * variance * cumulants[order - 2];
    }
    return cumulants;
  }
};

/// A law with normal jumps added.
template <class Diffusion>
struct WithNormalJumps {
  static constexpr bool independent_increments = Diffusion::independent_increments;

  Diffusion diffusion;
  NormalJumps jumps;

  [[nodiscard]] Complex exponent(Complex p) const {
    return diffusion.exponent(p) + jumps.exponent(p);
  }
  [[nodiscard]] double envelope(Complex p) const {
    return diffusion.exponent(p).re + jumps.envelope(p);
  }
  [[nodiscard]] Complex volatility_slope(Complex p) const { return diffusion.volatility_slope(p); }
  [[nodiscard]] Cumulants cumulants() const {
    return sum_of(diffusion.cumulants(), jumps.cumulants());
  }
  [[nodiscard]] MomentLimits moment_limits() const { return diffusion.moment_limits(); }
};

}  // namespace variate
