#pragma once

#include "math/richardson.hpp"
#include "pricers/finite_difference/adaptive/graded_grid.hpp"

namespace variate::finite_difference {

/// The error that a Greek may have, where `unit` is its natural size. `looseness` is the price's
/// tolerance over the default.
inline double greek_tolerance(double greek, double unit, double looseness) {
  return std::max(looseness, 1.0) * (1e-4 * std::abs(greek) + 1e-6 * unit);
}

/// Vega and rho, given the prices on three grids or more, from a refinement of 1 up. One whose
/// input is at a limit is left out.
Greeks vega_and_rho(const Problem& problem, const GradedGrids& grids,
                    const RichardsonSeries& prices, double looseness);

}  // namespace variate::finite_difference
