#pragma once

#include "analytic/flat_market.hpp"
#include "math/estimate.hpp"

namespace variate {

/// A continuously watched lookback (Goldman, Sosin and Gatto 1979; Conze and Viswanathan 1991).
/// The volatility and the maturity must be above 0.
Estimate lookback_value(const Lookback& lookback, const FlatMarket& market);

}  // namespace variate
