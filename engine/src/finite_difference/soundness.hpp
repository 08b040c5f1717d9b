#pragma once

#include <vector>

#include "finite_difference/rollback.hpp"

namespace variate::finite_difference {

/// The fewest steps at which the explicit scheme is stable on these nodes.
double stable_steps(const Terms& terms, const Plan& plan);

/// What is wrong with this grid for this problem, and what size would be sound.
std::vector<Warning> find_flaws(const Terms& terms, const Plan& plan,
                                const FiniteDifference& method);

}  // namespace variate::finite_difference
