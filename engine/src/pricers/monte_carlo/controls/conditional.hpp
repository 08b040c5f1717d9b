#pragma once

#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

// The "conditional" control, for an arithmetic Asian or a summed basket of lognormal prices.

namespace variate::monte_carlo {

double conditional_value(const Problem& problem, const TimeGrid& grid);

/// Where the control differs from the payoff, by theory. A short run may miss those paths.
struct ConditionalEdge {
  double share_of_paths = 1;
  /// About the least that it leaves in one path's payoff.
  double variance = 0;
};

ConditionalEdge conditional_edge(const Problem& problem, const TimeGrid& grid);

/// Keeps a reference to the time grid.
PathPricerPointer conditional_pricer(const Problem& problem, const TimeGrid& grid);

}  // namespace variate::monte_carlo
