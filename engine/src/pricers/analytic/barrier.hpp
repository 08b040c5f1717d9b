#pragma once

#include "math/estimate.hpp"
#include "pricers/analytic/flat_market.hpp"

namespace variate {

/// A call, a put or a fixed payment with one continuously monitored barrier (Reiner and Rubinstein
/// 1991) or two, and its rebate. An American knock-out is exercised at the breach and no sooner.
/// The volatility and the maturity must be above 0.
Estimate barrier_value(const Product& product, const FlatMarket& market);

}  // namespace variate
