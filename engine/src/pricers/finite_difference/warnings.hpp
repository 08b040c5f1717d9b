#pragma once

#include <string_view>
#include <vector>

#include "pricers/finite_difference/valuation.hpp"

namespace variate::finite_difference {

/// What is wrong with this grid for this problem, and what size would serve.
std::vector<Warning> find_warnings(const GridProblem& problem, const Discretisation& grid,
                                   const FiniteDifference& method, const Valuation& valuation);

/// A warning if the grid's value of the named claim is far from the exact one.
std::vector<Warning> compare_with_exact(std::string_view claim, double on_grid, double exact,
                                        double spot, const FiniteDifference& method);

/// Under jumps: a warning if the price is far from that with the steps and points over `divisor`.
std::vector<Warning> compare_with_smaller(const GridProblem& problem, double price, double smaller,
                                          int divisor, const FiniteDifference& method);

}  // namespace variate::finite_difference
