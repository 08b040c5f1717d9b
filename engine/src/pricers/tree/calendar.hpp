#pragma once

#include <vector>

#include "market/underlying.hpp"
#include "problem/problem.hpp"

namespace variate::tree {

/// Today, then the end of each step. The steps are of equal length.
std::vector<double> equal_times(double maturity, int steps);

/// The same for steps of equal variance (Hull, section 17.5).
std::vector<double> equal_variance_times(const TermStructure& variance, double maturity, int steps);

/// Something that happens on a date of its own, and is moved to the nearest step.
struct Event {
  enum class Kind { exercise, drop, observation };

  Kind kind;
  double time;
  /// The fall in the state, for a cash dividend under the "spot" model.
  double drop = 0;
  int step = 0;
};

/// The Bermudan dates and barrier observations before maturity, and the drops, in the order in
/// which they happen: on one date, that of `Event::Kind`. They go on steps 1 to `last_step`.
std::vector<Event> place_events(const Problem& problem, const Underlying& underlying,
                                const std::vector<double>& times, int last_step);

/// For each step, the dates on which its nodes may be exercised: its own if the contract is
/// American, and otherwise the Bermudan dates that are nearest to it.
std::vector<std::vector<double>> exercise_dates_by_step(const Problem& problem,
                                                        const Underlying& underlying,
                                                        const std::vector<double>& times);

}  // namespace variate::tree
