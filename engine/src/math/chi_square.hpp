#pragma once

#include "math/estimate.hpp"

namespace variate {

/// The chance that a noncentral chi-square variable is at most `x`, to about 1e-15 times the square
/// root of the larger of `x` and the noncentrality. Its cost grows as that root too.
Estimate noncentral_chi_square_cdf(double x, double degrees, double noncentrality);

}  // namespace variate
