#pragma once

#include "market/term_structure.hpp"
#include "models/law.hpp"
#include "variate/model.hpp"

namespace variate {

/// Brownian motion. It is also the diffusion in Merton's and Kou's models.
class BlackScholesLaw {
 public:
  static constexpr bool independent_increments = true;

  BlackScholesLaw(double volatility, double time)
      : variance_(volatility * volatility * time), variance_slope_(2 * volatility * time) {}

  /// Under a curve the slope in volatility is to the implied volatility for this time.
  BlackScholesLaw(const BlackScholes& model, double time)
      : BlackScholesLaw(std::sqrt(TermStructure::of_variance(model.volatility).average(0, time)),
                        time) {}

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
