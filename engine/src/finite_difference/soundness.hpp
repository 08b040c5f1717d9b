#pragma once

#include <vector>

#include "finite_difference/rollback.hpp"

namespace variate::finite_difference {

/// What is wrong with this grid for this problem, and what size would be sound.
std::vector<Warning> find_flaws(const Terms& terms, const Plan& plan,
                                const FiniteDifference& method);

/// A formula can grow in ways that no rule of thumb foresees, so its European value on the grid is
/// checked against the exact one.
void check_formula(double on_grid, double exact, double scale, const FiniteDifference& method,
                   std::vector<Warning>& warnings);

}  // namespace variate::finite_difference
