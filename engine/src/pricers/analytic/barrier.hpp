#pragma once

#include "math/estimate.hpp"
#include "pricers/analytic/flat_market.hpp"

namespace variate {

/// A continuously watched barrier option with its rebate (Reiner and Rubinstein 1991).
/// The volatility and the maturity must be above 0.
Estimate barrier_value(const Barrier& barrier, const FlatMarket& market);

}  // namespace variate
