#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/time_grid.hpp"

namespace variate::monte_carlo {

/// average = (known + Σ weights[date]·price) / total, in logarithms if it is geometric. A
/// continuous average is taken by the trapezoid rule, whose bias falls with the square of the step.
struct AverageTerms {
  double known;
  /// One for each date of the time grid.
  std::vector<double> weights;
  double total;
};

/// The product must have an average.
AverageTerms average_terms(const Problem& problem, const TimeGrid& grid);

}  // namespace variate::monte_carlo
