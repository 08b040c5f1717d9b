#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate {

/// A European basket of one or two assets. Given the first asset's shock the second is lognormal,
/// which leaves one integral of Black's formula.
Estimate small_basket_value(const Problem& problem);

}  // namespace variate
