#pragma once

#include <optional>

#include "pricers/spectral_elements/element_space.hpp"
#include "problem/problem.hpp"

namespace variate::spectral {

struct Discretisation {
  ElementSpace space;
  /// Where the payoff is not smooth, in order.
  std::vector<double> payoff_breaks;
  /// A period between dates takes its share of these steps, rounded up, times `step_multiple`. So
  /// no period has the same steps at two levels, which would then agree on its error.
  double steps;
  int step_multiple;
  /// See `levy_measure_of`.
  double kernel_spacing;
};

/// A stretch of x, and the share of the contract's life that an exercise boundary spent in it.
struct Visit {
  double from = HUGE_VAL;
  double to = -HUGE_VAL;
  double share = 0;
};

struct Outcome {
  double value = 0;
  /// Delta, gamma and theta.
  Greeks greeks{};
  /// One for each element.
  std::vector<Visit> visits{};
  /// From the spot to today's exercise boundary, in x.
  double boundary_distance = HUGE_VAL;
  /// What the value could gain if that boundary is misplaced by a node or two.
  double boundary_error = 0;
  /// The most that the value jumps on any date, at a barrier or in the payoff.
  double largest_jump = 0;
  double work = 0;
};

/// Steps the value back from maturity to today. Empty if that takes over `most_work`.
std::optional<Outcome> roll_back(const Problem& problem, const Discretisation& discretisation,
                                 double most_work);

}  // namespace variate::spectral
