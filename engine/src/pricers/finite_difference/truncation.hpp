#pragma once

#include <vector>

#include "pricers/finite_difference/grid_problem.hpp"

namespace variate::finite_difference {

/// Adds a warning for each end of a price grid that is near enough to change the price.
void warn_of_truncation(const GridProblem& problem, PriceRange grid,
                        std::vector<Warning>& warnings);

}  // namespace variate::finite_difference
