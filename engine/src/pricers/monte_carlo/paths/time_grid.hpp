#pragma once

#include <vector>

#include "market/underlying.hpp"
#include "problem/problem.hpp"

namespace variate::monte_carlo {

/// A moment at which the paths are known. Where both sides of a dividend matter, it has two.
struct Date {
  double time = 0;
  /// The length of the step that ends here. Zero for today, and across a dividend.
  double span = 0;
  /// The length of time whose jumps arrive at the end of that step.
  double jump_period = 0;
  Side side = Side::after;
  /// A fixing, or an observation of a barrier or lookback.
  bool observed = false;
  /// Before maturity only.
  bool exercisable = false;
  /// The end of a first stage.
  bool stage_end = false;
};

/// From today to maturity.
using TimeGrid = std::vector<Date>;

/// Whether a barrier or an extreme is followed between the dates too, by a Brownian bridge.
inline bool is_bridged(const Product& product) {
  return product.is_monitored_continuously() && !product.average;
}

/// Whether a delta hedge is among the controls.
bool is_hedged(const MonteCarlo& method);

/// As many steps as the model's best scheme needs, with any bridge.
int steps_for_model(const Problem& problem);

/// As many steps as the contract and the model need: 1 where the contract's own dates are enough.
/// No bump for a Greek changes it.
int default_steps(const Problem& problem, Sampling sampling);

/// Every date that the contract and the market need, with more between them so that no step is
/// longer than the maturity over `method.steps`.
TimeGrid make_time_grid(const Problem& problem, const MonteCarlo& method);

/// The maturity over the longest step.
double effective_steps(const TimeGrid& grid);
int count_steps(const TimeGrid& grid);
int count_exercise_dates(const TimeGrid& grid);

}  // namespace variate::monte_carlo
