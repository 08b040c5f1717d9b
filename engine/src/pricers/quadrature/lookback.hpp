#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate::quadrature {

/// A discretely observed lookback under Black-Scholes, with no cash dividends.
Estimate lookback_value(const Problem& problem, double tolerance);

}  // namespace variate::quadrature
