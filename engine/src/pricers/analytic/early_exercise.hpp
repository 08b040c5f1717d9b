#pragma once

#include "problem/problem.hpp"

namespace variate {

/// Whether the contract is worth its European twin under any model: it has no early exercise, or
/// it is a vanilla for which waiting always earns at least as much (Merton 1973).
bool is_held_to_maturity(const Problem& problem);

}  // namespace variate
