#pragma once

#include "variate/market.hpp"

namespace variate {

/// The same market with its drift stated as a yield, which is all that pricers read. A futures
/// price yields the rate, and forwards imply a yield that is flat between them.
Market with_implied_yield(Market market);

}  // namespace variate
