#pragma once

#include <functional>

#include "pricers/finite_difference/grid_problem.hpp"

namespace variate::finite_difference {

/// A value by time, and by the state after any dividend then. It is asked for ever earlier times.
using ValueAt = std::function<double(double time, double state)>;

/// What is rolled back, under the exercise rights and the barriers that the problem gives.
struct Claim {
  /// At maturity, by price. Empty means the payoff.
  std::function<double(double price)> final_value{};
  /// What the claim turns into: past a barrier, where empty means the rebate, or by a choice.
  ValueAt successor{};
  /// Rolls back only the excess over the European's closed form (Chiu, Dai and Lin, 2013).
  bool premium_only = false;

  /// At a breach by this price. An American gets its exercise value, if that is more.
  [[nodiscard]] double knocked_value(const GridProblem& problem, double time, double state,
                                     double price) const {
    const double knocked = successor ? successor(time, state) : problem.breached(price)->rebate;
    return problem.american ? std::max(knocked, problem.exercise_value(price)) : knocked;
  }
};

}  // namespace variate::finite_difference
