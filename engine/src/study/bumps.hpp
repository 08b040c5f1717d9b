#pragma once

#include "problem/problem.hpp"

// Each function moves one input. `asset` counts only in a basket.

namespace variate {

Problem with_spot_moved(Problem problem, std::size_t asset, double change);

/// Shifts `volatility`, `sigma` or √v0.
Problem with_volatility_moved(Problem problem, std::size_t asset, double change);

/// Shifts every zero rate, holding the yield.
Problem with_rate_moved(Problem problem, double change);

/// Moves today forward. Every date, forward rate and forward variance stays where it is.
Problem with_time_advanced(Problem problem, double change);

/// What `with_volatility_moved` shifts, to maturity. Empty if the model has no such field.
std::optional<double> volatility_of(const Problem& problem, std::size_t asset);

/// The time to the first date on which something happens.
double time_to_first_event(const Problem& problem);

}  // namespace variate
