#pragma once

#include "pricers/tree/two_factor.hpp"

// A call on the smaller of two prices, or a put on the larger, pays most where they are equal, and
// may be exercised on that line alone (Detemple, Feng and Tian 2003). A lattice whose nodes miss
// the line errs as 1/√steps, so this one has a column of nodes on it. It is the product of two
// trinomial trees: in the log of the prices' ratio, and in what is left of them, which is
// independent of it. Its Greeks lose their digits as the ratio's volatility vanishes.

namespace variate::tree {

/// Whether the product has early exercise, and a payoff with such a ridge.
bool has_exercise_ridge(const Product& product);

TodaysNodes nine_branch_nodes(const Problem& problem, TwoFactorSize size);

/// Why the Greeks from those values cannot be trusted, or null.
const char* nine_branch_greeks_caveat(const Problem& problem, double price);

double nine_branch_work(const Problem& problem, int steps);

}  // namespace variate::tree
