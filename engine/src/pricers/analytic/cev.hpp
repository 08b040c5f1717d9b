#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

// A European vanilla or digital whose local volatility is a power of the price, with no "spot"
// dividends (Schroder 1989). Curves and proportional dividends only change the clock.

namespace variate {

/// False if the local volatility is no power, or is so nearly lognormal or so small that the series
/// would be too long.
bool has_cev_value(const Problem& problem);

Estimate cev_value(const Problem& problem);

}  // namespace variate
