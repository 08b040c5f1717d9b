#pragma once

#include "pricers/analytic/flat_market.hpp"

namespace variate {

/// Geske and Johnson's (1984) three-point extrapolation, from the puts that can be exercised on
/// one, two and three evenly spaced dates. The put must have one exercise boundary. Nothing holds
/// the result above the exercise value.
double geske_johnson(const FlatPut& put);

}  // namespace variate
