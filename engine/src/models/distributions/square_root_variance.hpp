#pragma once

#include "models/distributions/distribution.hpp"
#include "models/processes.hpp"

namespace variate {

/// Heston (1993). The exponent is A + v0·B, where A and B start at 0 and
///   B′ = p(p − 1)/2 − (κ − ρξp)·B + ξ²B²/2,   A′ = κθB.
class SquareRootVarianceDistribution {
 public:
  SquareRootVarianceDistribution(const SquareRootVariance& process, double time)
      : process_(process), time_(time) {}

  [[nodiscard]] Complex exponent(Complex p) const;
  [[nodiscard]] Complex time_slope(Complex p) const;
  /// To √v0.
  [[nodiscard]] Complex volatility_slope(Complex p) const;
  /// Within 1e-7 relative.
  [[nodiscard]] Cumulants cumulants() const;
  [[nodiscard]] MomentLimits moment_limits() const;

 private:
  struct Solution {
    Complex a;
    Complex b;
    Complex b_slope;
  };
  [[nodiscard]] Solution solve(Complex p) const;

  SquareRootVariance process_;
  double time_;
};

}  // namespace variate
