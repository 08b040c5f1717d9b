#pragma once

#include "problem/problem.hpp"

namespace variate::finite_difference {

/// Throws an InputError on the field that rules the problem out. It does no pricing.
void check_supported(const Problem& problem, const FiniteDifference& method);

/// Prices by solving the Black-Scholes equation on a grid.
Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder = nullptr);

}  // namespace variate::finite_difference
