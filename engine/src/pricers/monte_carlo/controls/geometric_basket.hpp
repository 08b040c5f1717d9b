#pragma once

#include <vector>

#include "pricers/monte_carlo/processes/process.hpp"

namespace variate::monte_carlo {

/// A summed basket's option with each sum replaced by a geometric mean, weighted by the forwards.
///
/// The assets and the strike fall into a long leg and a short one. Each leg is then lognormal, so
/// that the option has Margrabe's (1978) value, for a spread as for a plain basket.
class GeometricBasket {
 public:
  explicit GeometricBasket(const Problem& problem);

  /// One path's value at a time, discounted to today.
  [[nodiscard]] double value(double time, const Paths& paths, int lane) const;
  [[nodiscard]] double value_today() const { return value_of_legs(0, 0, 0); }

 private:
  struct Leg {
    double forward = 0;
    /// Each asset's exponent in the mean.
    std::vector<double> shares;
    /// The rate at which the leg's expected value falls behind its forward.
    double drag = 0;
  };

  [[nodiscard]] double value_of_legs(double time, double long_growth, double short_growth) const;

  double sign_;
  double maturity_;
  double discount_ = 1;
  Leg long_;
  Leg short_;
  /// Of the logarithm of the legs' ratio, per year.
  double variance_ = 0;
};

}  // namespace variate::monte_carlo
