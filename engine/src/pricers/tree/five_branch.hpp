#pragma once

#include "pricers/tree/two_factor.hpp"

// Boyle (1988). Both prices move, each up or down, or neither does. The probabilities match the
// means, variances and covariance of the two prices, each measured against its own forward. One is
// negative when the correlation is near ±1 and the volatilities differ.

namespace variate::tree {

TodaysNodes five_branch_nodes(const Problem& problem, TwoFactorSize size);

/// Whether every probability lies in [0, 1].
bool has_valid_five_branch_probabilities(const Problem& problem, int steps);

double five_branch_work(const Problem& problem, int steps);

}  // namespace variate::tree
