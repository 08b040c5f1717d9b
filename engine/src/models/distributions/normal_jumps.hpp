#pragma once

#include "models/distributions/distribution.hpp"
#include "models/processes.hpp"

namespace variate {

/// A Poisson number of normal jumps in the log price, as in Merton's and Bates's models.
struct NormalJumpDistribution {
  /// The expected number.
  double count = 0;
  double mean = 0;
  double variance = 0;

  NormalJumpDistribution() = default;
  NormalJumpDistribution(const NormalJumps& jumps, double time)
      : count(jumps.intensity * time),
        mean(jumps.mean),
        variance(jumps.deviation * jumps.deviation) {}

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

  [[nodiscard]] static MomentLimits moment_limits() { return {}; }
};

}  // namespace variate
