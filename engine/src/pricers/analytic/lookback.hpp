#pragma once

#include "math/estimate.hpp"
#include "pricers/analytic/flat_market.hpp"

namespace variate {

/// A continuously monitored lookback (Goldman, Sosin and Gatto 1979; Conze and Viswanathan 1991).
/// The volatility and the maturity must be above 0.
Estimate lookback_value(const Product& product, const FlatMarket& market);

}  // namespace variate
