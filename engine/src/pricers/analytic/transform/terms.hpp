#pragma once

#include "models/log_return.hpp"
#include "pricers/analytic/transform/claim.hpp"

// Contracts that are sums of claims, each on the return over a period of its own: a European, a
// chooser and a forward start.

namespace variate::transform {

struct Term {
  LogReturn log_return;
  Claim claim;
  /// The period's length.
  double years;
  /// The logarithm of the forward's growth over it.
  double carry;
};

/// Whether a problem with a first stage is such a sum. A forward start is not, if cash dividends
/// shift the price at its start or its end.
bool has_terms(const Problem& problem);

std::vector<Term> terms_of(const Problem& problem);

/// From the sums of the terms' values and slopes. It leaves out those that they do not settle.
Greeks greeks_of_terms(const Problem& problem, double value, const Slopes& slopes);

}  // namespace variate::transform
