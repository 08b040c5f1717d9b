#pragma once

#include <functional>

#include "pricers/finite_difference/grid_problem.hpp"

namespace variate::finite_difference {

/// The value past the barrier, by time and by the state after any dividend then.
using KnockedValue = std::function<double(double time, double state)>;

/// What is rolled back, under the exercise rights and the barrier that the problem gives.
struct Claim {
  /// At maturity, by price. Empty means the payoff.
  std::function<double(double price)> final_value{};
  /// Required if there is a barrier. An American gets its exercise value there, if that is more.
  KnockedValue knocked_value{};
  /// Rolls back only the excess over the European's closed form (Chiu, Dai and Lin, 2013).
  bool premium_only = false;
};

/// The payoff, with the rebate past any barrier.
inline Claim knock_out_claim(const GridProblem& problem) {
  if (!problem.barrier) return {};
  const double rebate = problem.barrier->rebate;
  return {.knocked_value = [rebate](double /*time*/, double /*state*/) { return rebate; }};
}

}  // namespace variate::finite_difference
