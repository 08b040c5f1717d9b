#pragma once

#include "problem/problem.hpp"

// Each function moves one input, and gives nothing if that takes it out of its range. `asset`
// counts only in a basket.

namespace variate {

std::optional<Problem> with_spot_moved(Problem problem, std::size_t asset, double change);

/// See `vega_parameter`.
std::optional<Problem> with_volatility_moved(Problem problem, std::size_t asset, double change);

/// Whether the yield moves with the rate, as it does to hold a futures price. Every rho follows
/// this.
inline bool yield_follows_rate(const Market& market) {
  return market.underlying == UnderlyingKind::futures;
}

/// Shifts every zero rate, holding the yield, or else the futures price.
std::optional<Problem> with_rate_moved(Problem problem, double change);

/// See `with_time_advanced`.
std::optional<Problem> with_today_moved(const Problem& problem, double change);

}  // namespace variate
