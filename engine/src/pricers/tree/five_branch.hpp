#pragma once

#include <array>

#include "pricers/tree/three_nodes.hpp"
#include "pricers/tree/two_factor.hpp"

// Boyle (1988). Both prices move, each up or down, or neither does. The probabilities match the
// means, variances and covariance of the two prices, each measured against its own forward.

namespace variate::tree {

/// Today's node, with its neighbours along each asset.
std::array<ThreeNodes, 2> five_branch_nodes(const Problem& problem, TwoFactorSize size);

/// Whether every probability lies in [0, 1].
bool has_valid_five_branch_probabilities(const Problem& problem, int steps);

double five_branch_work(const Problem& problem, int steps);

}  // namespace variate::tree
