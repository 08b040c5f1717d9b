#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

// Contracts with a first stage, under Black-Scholes with curves and any dividends but "spot" cash.

namespace variate {

/// Geske (1979).
Estimate compound_value(const Problem& problem);

/// By put-call parity, a call to maturity and a put to the choice (Rubinstein 1991).
Estimate chooser_value(const Problem& problem);

/// Rubinstein (1990). Cash dividends break the scaling that it rests on, and leave an integral over
/// the price at the start.
Estimate forward_start_value(const Problem& problem);

}  // namespace variate
