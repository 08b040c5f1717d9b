#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate {

/// A geometric Asian under Black-Scholes with no cash dividends, whose average is lognormal
/// (Kemna and Vorst 1990).
Estimate geometric_asian_value(const Problem& problem);

}  // namespace variate
