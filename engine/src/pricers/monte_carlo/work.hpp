#pragma once

#include "pricers/monte_carlo/paths/timeline.hpp"

// Work is counted in units of about a nanosecond of WebAssembly.

namespace variate::monte_carlo {

double work_per_path(const Problem& problem, const MonteCarlo& method, const Timeline& timeline);

/// What comes before the first path: fitting the exercise rule, and the importance pilot.
double work_to_prepare(const Problem& problem, const MonteCarlo& method, const Timeline& timeline);

}  // namespace variate::monte_carlo
