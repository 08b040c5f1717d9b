#pragma once

#include "math/estimate.hpp"
#include "pricers/analytic/flat_market.hpp"

namespace variate {

/// A call, a put or a fixed payment with one continuously monitored barrier (Reiner and Rubinstein
/// 1991) or two, and its rebate. An American knock-out is exercised at the breach and no sooner.
/// The volatility and the maturity must be above 0.
Estimate barrier_value(const Product& product, const FlatMarket& market);

/// By differences sized to the distance over which the value bends, which can be far under the
/// deviation: in a narrow corridor, or beside a barrier that the drift leads away from.
Greeks barrier_greeks(const Problem& problem);

}  // namespace variate
