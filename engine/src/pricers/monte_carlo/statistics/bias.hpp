#pragma once

#include <optional>

#include "pricers/monte_carlo/paths/timeline.hpp"

namespace variate::monte_carlo {

/// Whether a small change in the path can change the payoff by a lot.
bool can_jump(const Product& product);

/// How far the price may be from the truth however many paths are run. These are rules of thumb,
/// which were at or above the bias measured on test cases. They are not bounds.
struct Bias {
  /// From the time steps, in either direction.
  double steps = 0;
  /// From the exercise rule and its finite set of dates: always a loss.
  double exercise = 0;
  /// Enough steps to bring the first under the standard error. Empty if no allowed number would.
  std::optional<int> sound_steps{};
};

/// `spread` is the deviation of one path's payoff.
Bias estimate_bias(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
                   const Result& result, double spread);

}  // namespace variate::monte_carlo
