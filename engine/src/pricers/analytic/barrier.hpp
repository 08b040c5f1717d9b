#pragma once

#include "math/estimate.hpp"
#include "pricers/analytic/flat_market.hpp"

namespace variate {

/// A continuously monitored barrier option with its rebate (Reiner and Rubinstein 1991).
/// The volatility and the maturity must be above 0.
Estimate barrier_value(const Product& product, const FlatMarket& market);

}  // namespace variate
