#pragma once

#include "pricers/finite_difference/boundary/region.hpp"
#include "pricers/finite_difference/time_grid.hpp"

namespace variate::finite_difference {

/// The prices within a range at which exercising now beats exercising a moment later. An American
/// is exercised nowhere else, and as maturity nears it is exercised at all of them.
Region where_waiting_costs(const GridProblem& problem, const Segment& segment, double time,
                           PriceRange range);

}  // namespace variate::finite_difference
