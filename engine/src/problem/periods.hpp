#pragma once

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
};

/// One period for each observation. A price is read after any dividend on its date.
std::vector<Period> periods_of(const Problem& problem, const Underlying& underlying);

}  // namespace variate
