#pragma once

#include <cmath>
#include <limits>

#include "math/estimate.hpp"

namespace variate {

/// The relative error of a short chain of arithmetic and library functions.
inline constexpr double formula_rounding = 32 * std::numeric_limits<double>::epsilon();

/// One term of a closed form. `exponent` is the size of any argument of exp that went into it.
inline Estimate rounded(double value, double exponent = 0) {
  return {value, formula_rounding * (1 + std::abs(exponent)) * std::abs(value)};
}

/// ln(a/b), with a small relative error even when the two are close.
inline double log_ratio(double a, double b) {
  return a > 0.5 * b ? std::log1p((a - b) / b) : std::log(a / b);
}

}  // namespace variate
