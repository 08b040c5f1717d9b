#pragma once

#include "problem/problem.hpp"

namespace variate {

/// Whether the contract is worth its European twin under any model: it has no early exercise, or
/// it is a call or put for which waiting always earns at least as much (Merton 1973), and no breach
/// can take away more than its rebate gives.
bool is_held_to_maturity(const Problem& problem);

/// Whether it is an American knock-out for which waiting earns at least as much until the breach,
/// where it can still be exercised.
bool is_held_to_breach(const Problem& problem);

}  // namespace variate
