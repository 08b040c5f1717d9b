#pragma once

#include "pricers/analytic/flat_market.hpp"

// The named approximations. The variance must be above 0.

namespace variate {

struct QuadraticApproximation {
  double value;
  /// Today's exercise boundary. Empty if exercise never pays, or there is no strike.
  std::optional<double> critical_price{};
};

/// Barone-Adesi and Whaley's (1987) quadratic approximation to an American with one boundary.
QuadraticApproximation barone_adesi_whaley(const Payoff& vanilla, const FlatMarket& market);

/// Black's (1975) approximation to an American call with dividends: the dearest of the Europeans
/// that end at maturity or just before a dividend.
double black_approximation(const Problem& problem);

struct Bracket {
  double lowest;
  double highest;
};

/// Bounds on an American call that is exercised only before dividends. Each dividend gives a right
/// to exercise the European then. The call is worth at least the European and the best one of those
/// rights, and at most the European and all of them, so the bounds meet if only one date matters.
Bracket dividend_call_bracket(const Problem& problem);

/// Hull and White's (1987) expansion of a European vanilla in the moments of the mean variance, to
/// the third.
double hull_white_series(const Problem& problem);

}  // namespace variate
