#pragma once

#include "pricers/tree/two_factor.hpp"

// Hull and White (1988), section VI. The variance moves up or down, and independently the price
// moves up, down or not at all, by as many nodes as that variance needs.

namespace variate::tree {

TodaysNodes six_branch_nodes(const Problem& problem, TwoFactorSize size);

double six_branch_work(const Problem& problem, int steps);

}  // namespace variate::tree
