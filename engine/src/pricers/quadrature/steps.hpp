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
  enum class Kind { exercise, dividend, observation, stage_end, maturity };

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

/// The contract's steps, in order, of which the last is a maturity or an observation. An American
/// must be a call or put that gains by waiting between dividends. It is then exercised, if at all,
/// just before a call's dividend or a knock-out's observation.
std::vector<Step> steps_of(const Problem& problem, const Underlying& underlying);

/// Where x can be just before each step: within `cutoff` deviations, `tilt` times the variance
/// further for a payoff that grows, and lower after "spot" dividends.
std::vector<StateRange> state_ranges(const std::vector<Step>& steps, double cutoff, double tilt);

}  // namespace variate::quadrature
