#pragma once

#include <functional>
#include <vector>

#include "pricers/finite_difference/grid_problem.hpp"

// Sets of prices, as intervals.

namespace variate::finite_difference {

/// Disjoint and in order. An open end is infinite.
using Region = std::vector<PriceRange>;

Region intersect(const Region& first, const Region& second);

/// Adds one price, unless the region holds it already.
void include_price(Region& region, double price);

/// Where a condition holds. It is tried at `prices`, which are in order, and each end is found by
/// bisection between two of them. One that holds at the first or the last holds beyond it too.
Region region_where(const std::function<bool(double)>& holds, const std::vector<double>& prices);

}  // namespace variate::finite_difference
