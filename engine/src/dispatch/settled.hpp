#pragma once

#include "problem/problem.hpp"

// Problems whose answer is the same by every method, so that no method has to allow for them.

namespace variate {

struct Job {
  Problem problem;
  Method method;
};

/// Whether the contract is a barrier that the spot is on or past.
bool is_crossed(const Problem& problem);

/// The vanilla that a crossed knock-in has become, with a control that suits it. Empty for a
/// knock-out.
std::optional<Job> after_crossing(const Problem& problem, const Method& method);

Warning crossing_warning(const Problem& problem);

/// Whether the barrier is crossed, the maturity is zero, or the model has no randomness.
bool is_settled(const Problem& problem);

/// A crossed knock-out's rebate or a certain outcome's value, shaped like the method's results.
Result settled_result(const Problem& problem, const Method& method);

bool has_control(const Method& method);

}  // namespace variate
