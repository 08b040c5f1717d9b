#pragma once

#include "models/distributions/distribution.hpp"
#include "models/processes.hpp"

namespace variate {

/// Madan, Carr and Chang (1998).
class VarianceGammaDistribution {
 public:
  VarianceGammaDistribution(const VarianceGammaJumps& jumps, double time)
      : jumps_(jumps), time_(time) {}

  [[nodiscard]] Complex exponent(Complex p) const {
    const Complex brownian = brownian_exponent(p);
    const Complex z = -jumps_.nu * brownian;
    if (norm(z) < 1e-18) return time_ * brownian * (1 - 0.5 * z);
    return -time_ / jumps_.nu * log1p(z);
  }

  [[nodiscard]] Complex volatility_slope(Complex p) const {
    return time_ * jumps_.sigma * (p * p) / (1 - jumps_.nu * brownian_exponent(p));
  }

  [[nodiscard]] Cumulants cumulants() const {
    // Cumulant n is (n − 1)!·time/ν times the sum of the nth powers of the two jump scales, whose
    // sum is θν and whose product is −σ²ν/2. This is Newton's recurrence for such sums.
    const double sum = jumps_.theta * jumps_.nu;
    const double variance = jumps_.sigma * jumps_.sigma;
    Cumulants cumulants{time_ * jumps_.theta, time_ * (variance + sum * jumps_.theta)};
    for (int order = 2; order < 5; ++order) {
      cumulants[order] = order * (sum * cumulants[order - 1] +
                                  (order - 1) * 0.5 * variance * jumps_.nu * cumulants[order - 2]);
    }
    return cumulants;
  }

  /// The roots of 1 − θνp − σ²νp²/2, each in the form that does not cancel.
  [[nodiscard]] MomentLimits moment_limits() const {
    const double slope = std::abs(jumps_.theta) * jumps_.nu;
    const double curvature = jumps_.sigma * jumps_.sigma * jumps_.nu;
    const double sum = slope + std::sqrt(slope * slope + 2 * curvature);
    if (sum == 0) return {};
    const double near = 2 / sum;
    const double far = curvature > 0 ? sum / curvature : MomentLimits{}.upper;
    return jumps_.theta > 0 ? MomentLimits{-far, near} : MomentLimits{-near, far};
  }

 private:
  [[nodiscard]] Complex brownian_exponent(Complex p) const {
    return p * (jumps_.theta + 0.5 * jumps_.sigma * jumps_.sigma * p);
  }

  VarianceGammaJumps jumps_;
  double time_;
};

}  // namespace variate
