#pragma once

#include "pricers/finite_difference/two_factor/reading.hpp"

namespace variate::finite_difference::two_factor {

Reading value_on_grid(const Problem& problem, const TwoFactorGrid& grid,
                      const Observer& observer = {});

/// Sets the Greeks that no node gives: rho, and a basket's vegas. Each takes one more rollback on
/// the grid whose price is `base`.
void add_bumped_greeks(const Problem& problem, const TwoFactorGrid& grid, double base,
                       Reading& reading);

/// A European's Greeks, from its exact value.
Reading exact_reading(const Problem& problem);

/// Adds weight·(plus − minus) to each Greek of `reading` that all three have.
void correct_greeks(Reading& reading, double weight, const Reading& plus, const Reading& minus);

}  // namespace variate::finite_difference::two_factor
