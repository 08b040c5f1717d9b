#pragma once

#include "models/distributions/distribution.hpp"

namespace variate {

class BrownianDistribution {
 public:
  BrownianDistribution(double volatility, double time)
      : variance_(volatility * volatility * time), variance_slope_(2 * volatility * time) {}

  [[nodiscard]] Complex exponent(Complex p) const { return 0.5 * variance_ * (p * p); }
  [[nodiscard]] Complex volatility_slope(Complex p) const {
    return 0.5 * variance_slope_ * (p * p);
  }
  [[nodiscard]] Cumulants cumulants() const { return {0, variance_}; }
  [[nodiscard]] static MomentLimits moment_limits() { return {}; }

 private:
  double variance_;
  double variance_slope_;
};

}  // namespace variate
