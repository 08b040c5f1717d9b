#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate {

/// A European vanilla or digital under Hull and White's (1987) lognormal variance, by one integral.
/// Cash dividends must not be under the "spot" model.
Estimate hull_white_value(const Problem& problem);

}  // namespace variate
