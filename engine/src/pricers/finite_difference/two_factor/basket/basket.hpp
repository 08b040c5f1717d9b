#pragma once

#include "pricers/finite_difference/two_factor/reading.hpp"

// Two lognormal assets. The axes are not their prices but two independent shocks, so the equation
// has no mixed derivative and a correlation of ±1 is no harder than one of 0. The first axis runs
// across the payoff's main kink.

namespace variate::finite_difference::two_factor {

Layout basket_layout(const Problem& problem, const std::vector<Layout::Period>& periods);

/// Sets theta, and each asset's delta and gamma.
Reading value_basket(const Problem& problem, const TwoFactorGrid& grid, const Observer& observer);

/// The map from a grid's axes to the two prices.
///
/// The first coordinate x is the frame's sum of log returns, and the second, y, is a
/// driftless Brownian motion that is independent of it. Each log return is then
/// its mean + loading·(x − x's mean) + residual·y.
class BasketCoordinates {
 public:
  BasketCoordinates(const Problem& problem, const BasketFrame& frame);

  struct Exposure {
    Underlying underlying;
    double volatility;
    double loading = 0;
    double residual = 0;
  };
  [[nodiscard]] const Exposure& asset(std::size_t index) const { return assets_[index]; }
  /// Of x, a year.
  [[nodiscard]] double variance() const { return variance_; }
  /// Of y. It is 1 unless the assets all but share one shock, when y hardly moves but still
  /// reaches other prices, for the Greeks.
  [[nodiscard]] double second_variance() const { return second_variance_; }
  [[nodiscard]] double mean_of_first(double time) const;
  /// At x = y = 0.
  [[nodiscard]] double log_return(std::size_t index, double time) const;
  /// The derivatives of x and y in one asset's log price.
  [[nodiscard]] std::array<double, 2> slopes_in(std::size_t index) const;
  [[nodiscard]] std::array<double, 2> point_at(double time, std::array<double, 2> prices) const;

 private:
  [[nodiscard]] double mean_return(std::size_t index, double time) const;

  BasketFrame frame_;
  std::vector<Exposure> assets_;
  double variance_;
  double second_variance_;
};

}  // namespace variate::finite_difference::two_factor
