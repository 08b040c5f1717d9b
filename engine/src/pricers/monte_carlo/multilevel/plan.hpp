#pragma once

#include <vector>

#include "problem/problem.hpp"

// `method.paths` is the number on the coarsest level, and sets the accuracy. The other levels get
// the paths that give the least variance for the work (Giles, 2008). `method.steps` is
// the least that the finest level has; without it, there are enough to hide the bias in the noise.

namespace variate::monte_carlo {

struct MultilevelPlan {
  /// It runs a short pilot, on paths of its own.
  MultilevelPlan(const Problem& problem, const MonteCarlo& method);

  [[nodiscard]] int levels() const { return static_cast<int>(paths.size()); }

  int coarsest_steps;
  /// For each level: its paths, in whole blocks, and the work of one.
  std::vector<int> paths;
  std::vector<double> costs;
};

/// Throws an InputError on the setting that rules a multilevel run out.
void check_multilevel(const Problem& problem, const MonteCarlo& method);

/// At most. It runs no pilot.
double work_of_multilevel(const Problem& problem, const MonteCarlo& method);

/// A level's variance as measured, but no less than the level below makes likely. A difference that
/// is rarely large may not have shown itself.
double cautious_variance(const std::vector<double>& of_lower_levels, double measured);

}  // namespace variate::monte_carlo
