#pragma once

#include "pricers/monte_carlo/claims/claim.hpp"

namespace variate::monte_carlo {

inline constexpr int pilot_paths = 4096;

/// The shift of the lead normal that gives the claim the least variance, by a pilot run on paths
/// of its own. Zero if none of them pays.
double best_shift(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
                  Claim& claim);

}  // namespace variate::monte_carlo
