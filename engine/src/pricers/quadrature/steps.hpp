#pragma once

#include <cmath>
#include <limits>
#include <vector>

#include "market/underlying.hpp"
#include "pricers/quadrature/fitter.hpp"
#include "problem/problem.hpp"

namespace variate::quadrature {

/// One thing that happens on a date. There the underlying's state is forward·e^(x − variance/2),
/// so that between steps x is a Brownian motion with no drift, which starts today at 0.
struct Step {
  /// In the order in which they happen on one date. The last step is a maturity or an observation.
  enum class Kind { exercise, dividend, observation, maturity };

  Kind kind = Kind::maturity;
  double time = 0;
  /// The fall in the state.
  double fall = 0;
  PriceMap map{};
  /// These three run from today. The first is the state's expectation, "spot" dividends aside.
  double forward = 0;
  double variance = 0;
  double discount = 0;

  [[nodiscard]] double martingale(double x) const { return std::exp(x - 0.5 * variance); }
  [[nodiscard]] double state(double x) const { return forward * martingale(x); }
  [[nodiscard]] double price(double x) const { return map.price(state(x)); }
  [[nodiscard]] double x_of_state(double level) const {
    if (level <= 0) return -std::numeric_limits<double>::infinity();
    return std::log(level / forward) + 0.5 * variance;
  }
  [[nodiscard]] double x_of_price(double level) const { return x_of_state(map.state(level)); }
  /// Today's value of what is random in the price, for each unit of the martingale.
  [[nodiscard]] double asset_value() const { return discount * map.scale * forward; }
};

/// The contract's steps, in order. An American must be a vanilla that gains by waiting between
/// dividends: a call may then be exercised just before each, and a put not at all.
std::vector<Step> steps_of(const Problem& problem, const Underlying& underlying);

/// Where x can be just before each step: within `cutoff` deviations, `tilt` times the variance
/// further for a payoff that grows, and lower after "spot" dividends.
std::vector<StateRange> state_ranges(const std::vector<Step>& steps, double cutoff, double tilt);

}  // namespace variate::quadrature
