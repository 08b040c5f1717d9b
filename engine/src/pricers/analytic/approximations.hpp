#pragma once

#include "pricers/analytic/flat_market.hpp"

// The named approximations. The variance must be above 0.

namespace variate {

/// Barone-Adesi and Whaley's (1987) quadratic approximation to an American with one boundary.
double barone_adesi_whaley(const Payoff& vanilla, const FlatMarket& market);

/// Black's (1975) approximation to an American call with dividends: the dearest of the Europeans
/// that end at maturity or just before a dividend.
double black_approximation(const Problem& problem);

/// The European call, plus the value of a right to exercise it before each dividend in turn. That
/// is the American's value if at most one date matters, and otherwise more.
double dividend_call_ceiling(const Problem& problem);

/// Hull and White's (1987) expansion of a European vanilla in the moments of the mean variance, to
/// the third.
double hull_white_series(const Problem& problem);

}  // namespace variate
