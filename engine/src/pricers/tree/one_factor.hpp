#pragma once

#include "problem/problem.hpp"

namespace variate::tree {

/// Prices a Black-Scholes problem on a binomial or trinomial tree.
Result price_one_factor(const Problem& problem, const Tree& method, Recorder* recorder);

}  // namespace variate::tree
