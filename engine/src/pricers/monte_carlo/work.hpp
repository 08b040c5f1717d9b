#pragma once

#include "pricers/monte_carlo/paths/time_grid.hpp"

// What a simulation costs, in the units of WorkBudget.

namespace variate::monte_carlo {

double work_per_path(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

/// All the method's paths, with the fit of any exercise rule and any pilot run.
double work_of_run(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

/// The price's own run, and one for each bump.
double count_runs_for_greeks(const Problem& problem,
                             GreekEstimator estimator = GreekEstimator::bump);

}  // namespace variate::monte_carlo
