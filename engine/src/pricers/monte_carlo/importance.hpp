#pragma once

#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {

inline constexpr int pilot_paths = 4096;

/// The shift of the leading normal that gives the payoff the least variance, by a pilot run on
/// paths of its own. Zero if none of them pays.
double best_shift(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                  PathPricer& pricer);

}  // namespace variate::monte_carlo
