#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/paths.hpp"
#include "problem/problem.hpp"

namespace variate::monte_carlo {

/// A summed basket's option with each sum replaced by a geometric mean, weighted by the forwards.
///
/// The assets and the strike fall into a long side and a short one. Each side is then lognormal, so
/// that the option has Margrabe's (1978) value, for a spread as for a plain basket.
class GeometricBasket {
 public:
  explicit GeometricBasket(const Problem& problem);

  /// One path's value at a time, discounted to today.
  [[nodiscard]] double value(double time, const Paths& paths, int lane) const;
  [[nodiscard]] double value_today() const { return margrabe_value(0, 0, 0); }

 private:
  struct GeometricMean {
    double forward = 0;
    /// Each asset's exponent in the mean.
    std::vector<double> shares;
    /// The rate at which the mean's expected value falls behind its forward.
    double convexity_drift = 0;
  };

  [[nodiscard]] double margrabe_value(double time, double long_growth, double short_growth) const;

  double sign_;
  double maturity_;
  double discount_ = 1;
  GeometricMean long_;
  GeometricMean short_;
  /// Of the logarithm of the two means' ratio, per year.
  double variance_ = 0;
};

}  // namespace variate::monte_carlo
