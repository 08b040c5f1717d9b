#pragma once

#include "problem/problem.hpp"

namespace variate {

/// Finds the Greeks that the method did not give, by repricing with each input bumped.
void complete_greeks(const Problem& problem, const Method& method, Result& result);

}  // namespace variate
