#pragma once

#include <optional>

#include "pricers/monte_carlo/paths/time_grid.hpp"

namespace variate::monte_carlo {

/// Whether a small change in the path can change the payoff by a lot.
bool is_discontinuous(const Product& product);

/// How far the price may be from the truth however many paths are run. These are rules of thumb,
/// which were at or above the bias measured on test cases. They are not bounds.
struct Bias {
  /// From the time steps, in either direction.
  double steps = 0;
  /// From the exercise rule and its finite set of dates: always a loss.
  double exercise = 0;
  /// Enough steps to bring the first under the standard error. Empty if no allowed number would.
  std::optional<int> sufficient_steps{};
  /// The part of `exercise` that an American loses by being exercised only on the steps.
  double exercise_dates = 0;
};

/// The bias of this many steps, as a share of the payoff's deviation. 0 where they are exact.
double relative_step_bias(const Problem& problem, const MonteCarlo& method, double steps);

/// `sample_deviation` is the deviation of one path's payoff, and `paying` the share of paths that
/// paid.
Bias estimate_bias(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                   const Result& result, double sample_deviation, double paying);

}  // namespace variate::monte_carlo
