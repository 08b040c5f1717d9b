#pragma once

#include "problem/problem.hpp"

// Problems whose answer is the same by every method, so that no method has to allow for them.

namespace variate {

struct Job {
  Problem problem;
  Method method;
};

/// The barrier that the spot is on or past, if today is observed, or null.
const BarrierLevel* breached_barrier(const Problem& problem);

inline bool is_breached_today(const Problem& problem) {
  return breached_barrier(problem) != nullptr;
}

/// What a breached knock-in has become, with a control that suits it. Empty for a knock-out.
std::optional<Job> after_breach(const Problem& problem, const Method& method);

/// What a breached knock-out pays today.
double value_at_breach(const Problem& problem);

Warning breach_warning(const Problem& problem);

/// Whether a barrier is breached, nothing is left to chance, or a first stage ends today.
bool is_degenerate(const Problem& problem);

/// A degenerate problem's value, shaped like the method's results.
Result degenerate_result(const Problem& problem, const Method& method);

bool has_control(const Method& method);

}  // namespace variate
