#pragma once

#include <cmath>
#include <vector>

#include "market/underlying.hpp"
#include "problem/problem.hpp"

namespace variate {

/// The return of the price's random part from one observation to the next.
struct Period {
  /// The logarithm of its expectation, net of fractional dividends.
  double growth;
  /// What its randomness adds up by: the variance under Black-Scholes, and otherwise the years.
  double clock;

  /// Whether the two differ only by the rounding of their dates.
  [[nodiscard]] bool is_like(const Period& other) const {
    return std::abs(growth - other.growth) <= 1e-15 && std::abs(clock - other.clock) <= 1e-15;
  }
};

/// Makes the Period between two moments, in either order. Back in time the growth is negated.
///
/// Differences of dates make equal periods differ in their last digits. This gives such a period
/// the length of the one before, so that pricers can share its work.
class PeriodMaker {
 public:
  /// Keeps a reference to the underlying.
  PeriodMaker(const Problem& problem, const Underlying& underlying);

  Period operator()(double start, Side start_side, double end, Side end_side);

 private:
  const Underlying& underlying_;
  TermStructure clock_;
  double length_ = 0;
};

/// One period for each observation. A price is read after any dividend on its date.
std::vector<Period> periods_of(const Problem& problem, const Underlying& underlying);

}  // namespace variate
