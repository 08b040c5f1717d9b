#pragma once

#include <algorithm>
#include <cmath>

#include "math/normal.hpp"

// Black (1976), undiscounted. `sign` is +1 for a call and −1 for a put, and `deviation` is σ√T.
// The forward must not be negative. The strike may be, since cash dividends shift it.

namespace variate {

/// Whether the outcome is known, so that d1 and d2 do not exist.
inline bool is_degenerate(double forward, double strike, double deviation) {
  return deviation <= 0 || strike <= 0 || forward <= 0;
}

inline double black_d1(double forward, double strike, double deviation) {
  return std::log(forward / strike) / deviation + 0.5 * deviation;
}

inline double black(double sign, double forward, double strike, double deviation) {
  const double intrinsic = std::max(sign * (forward - strike), 0.0);
  if (is_degenerate(forward, strike, deviation)) return intrinsic;
  const double d1 = black_d1(forward, strike, deviation);
  const double d2 = d1 - deviation;
  return std::max(sign * (forward * normal_cdf(sign * d1) - strike * normal_cdf(sign * d2)),
                  intrinsic);
}

/// The chance of ending in the money.
inline double black_cash_digital(double sign, double forward, double strike, double deviation) {
  if (!is_degenerate(forward, strike, deviation)) {
    return normal_cdf(sign * (black_d1(forward, strike, deviation) - deviation));
  }
  if (forward == strike) return 0.5;
  return sign * (forward - strike) > 0 ? 1 : 0;
}

/// The expected price, counting only outcomes in the money.
inline double black_asset_digital(double sign, double forward, double strike, double deviation) {
  if (is_degenerate(forward, strike, deviation)) {
    return forward * black_cash_digital(sign, forward, strike, deviation);
  }
  return forward * normal_cdf(sign * black_d1(forward, strike, deviation));
}

}  // namespace variate
