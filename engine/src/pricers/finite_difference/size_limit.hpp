#pragma once

#include "problem/problem.hpp"

namespace variate::finite_difference {

/// The same method with `steps` steps, and points in the same ratio to them.
FiniteDifference at_size(FiniteDifference method, int steps);

/// Throws an InputError on the size of a grid that would take over about a minute, or 512 MB.
void check_size(const Problem& problem, const FiniteDifference& method);

}  // namespace variate::finite_difference
