#pragma once

#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

// The "conditional" control, for an arithmetic Asian or a summed basket of lognormal prices.

namespace variate::monte_carlo {

double conditional_value(const Problem& problem, const TimeGrid& grid);

/// About the least variance that it can leave in one path's payoff. A short run may miss the few
/// paths that hold it.
double least_conditional_variance(const Problem& problem, const TimeGrid& grid);

/// Keeps a reference to the time grid.
PathPricerPointer conditional_pricer(const Problem& problem, const TimeGrid& grid);

}  // namespace variate::monte_carlo
