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

/// Where a gain is positive, to within its rounding.
struct SignedRegions {
  /// Where it is not clearly negative.
  Region not_negative;
  /// Those of the same intervals in which it is somewhere clearly positive.
  Region positive;
};

/// `gain` is in units of its rounding. It is tried at `prices`, which are in order, and each end is
/// found by bisection between two of them. An interval that holds the first or the last is open.
SignedRegions regions_of_gain(const std::function<double(double)>& gain,
                              const std::vector<double>& prices);

/// Moves each end onto any break from which it differs only by rounding.
Region snap_to(const std::vector<double>& breaks, Region region);

}  // namespace variate::finite_difference
