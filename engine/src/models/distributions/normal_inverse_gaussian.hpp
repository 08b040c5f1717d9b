#pragma once

#include "models/distributions/distribution.hpp"
#include "models/processes.hpp"

namespace variate {

/// Barndorff-Nielsen (1997).
class NormalInverseGaussianDistribution {
 public:
  NormalInverseGaussianDistribution(const NormalInverseGaussianJumps& jumps, double time)
      : alpha_(jumps.alpha),
        beta_(jumps.beta),
        gamma_(std::sqrt((alpha_ - beta_) * (alpha_ + beta_))),
        scale_(jumps.delta * time) {}

  /// δt·(γ − √(α² − (β + p)²)), with the difference of roots rationalised.
  [[nodiscard]] Complex exponent(Complex p) const {
    const Complex root = sqrt((alpha_ - beta_ - p) * (alpha_ + beta_ + p));
    return scale_ * p * (2 * beta_ + p) / (gamma_ + root);
  }

  [[nodiscard]] Cumulants cumulants() const {
    const double square = gamma_ * gamma_;
    const double variance = scale_ * alpha_ * alpha_ / (square * gamma_);
    const double tilt = beta_ / square;
    return {scale_ * beta_ / gamma_, variance, 3 * variance * tilt,
            3 * variance * (1 / square + 5 * tilt * tilt),
            15 * variance * tilt * (3 / square + 7 * tilt * tilt)};
  }

  [[nodiscard]] MomentLimits moment_limits() const {
    return scale_ > 0 ? MomentLimits{-alpha_ - beta_, alpha_ - beta_} : MomentLimits{};
  }

 private:
  double alpha_;
  double beta_;
  double gamma_;
  double scale_;
};

}  // namespace variate
