#pragma once

#include "models/distributions/distribution.hpp"
#include "models/processes.hpp"

namespace variate {

/// Heston (1993). The exponent is A + v0·B, where A and B start at 0 and
///   B′ = p(p − 1)/2 − (κ − ρξp)·B + ξ²B²/2,   A′ = κθB.
///
/// Over a period with a later `start`, v0·B becomes ln E[e^(B·v)] for the variance v at the start,
/// which is noncentral chi-square (Hong, 2004). The share up to then is the numeraire.
class SquareRootVarianceDistribution {
 public:
  SquareRootVarianceDistribution(const SquareRootVariance& process, double time, double start = 0);

  [[nodiscard]] Complex exponent(Complex p) const;
  /// A later start moves with the end, and vega is to √v0.
  [[nodiscard]] ExponentSlopes with_slopes(Complex p) const;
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
  [[nodiscard]] Complex exponent_of(const Solution& solution) const;
  /// The power at which the start's variance makes the moment infinite, or `limit` if that is
  /// nearer.
  [[nodiscard]] double nearer_limit(double pole, double limit) const;

  SquareRootVariance process_;
  double time_;
  /// With κ* = κ − ρξ, these are e^(−κ*·start) and its integral over the time to the start.
  double memory_;
  double wait_;
};

}  // namespace variate
