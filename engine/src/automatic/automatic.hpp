#pragma once

#include "problem/problem.hpp"

namespace variate::automatic {

/// Throws an InputError if no algorithm suits. It does no pricing.
void check_supported(const Problem& problem, const Automatic& method);

/// The true price by the first algorithm that suits, inside the no-arbitrage bounds.
Result price(const Problem& problem, const Automatic& method);

/// One result for each strike, in place of the contract's own. Empty if no work can be shared.
std::vector<Result> price_strikes(const Problem& problem, const Automatic& method,
                                  const std::vector<double>& strikes);

}  // namespace variate::automatic
