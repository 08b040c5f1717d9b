#pragma once

#include "pricers/finite_difference/adaptive/graded_grid.hpp"

namespace variate::finite_difference {

/// Adds vega and rho, by central differences extrapolated from this refinement and half of it. One
/// whose input is at a limit is left out.
void add_vega_and_rho(const Problem& problem, const GridProblem& on_grid, const GradedGrids& grids,
                      int refinement, Greeks& greeks);

}  // namespace variate::finite_difference
