#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate::automatic {

/// Whether nothing is left to chance: the maturity is zero, or the model has no randomness.
bool has_certain_outcome(const Problem& problem);

/// The contract's value along the one path that prices can then take.
Estimate certain_value(const Problem& problem);

}  // namespace variate::automatic
