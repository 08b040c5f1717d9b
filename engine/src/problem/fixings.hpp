#pragma once

#include <vector>

#include "problem/solution.hpp"

// Any average as a weighted sum of prices on dates. A continuous one becomes the trapezoid rule.

namespace variate {

struct Fixing {
  double time;
  Side side;
  double weight;
};

/// The average is (known + Σ weight·price)/total, in logarithms if it is geometric.
struct WeightedFixings {
  /// After today and in order. A continuous average has one on each side of a dividend.
  std::vector<Fixing> dates{};
  double known = 0;
  double total = 0;
};

/// Each level halves the steps of a continuous average, and means nothing to a discrete one.
WeightedFixings fixings_of(const Problem& problem, int level = 0);

/// An average's value, given `solve(level, tolerance)` for the value with the fixings of a level.
///
/// The trapezoid rule splits the price's motion from the average's symmetrically, so its error is a
/// series in even powers of the step, which Romberg's table removes. It uses no more than
/// `most_fixings`, unless its first three levels have more.
Solution solve_average(const Problem& problem, double tolerance, int most_fixings,
                       const std::function<Solution(int, double)>& solve);

}  // namespace variate
