#pragma once

#include <cmath>
#include <numbers>

namespace variate {

inline constexpr double inverse_root_two_pi = std::numbers::inv_sqrtpi / std::numbers::sqrt2;

inline double normal_density(double x) { return inverse_root_two_pi * std::exp(-0.5 * x * x); }

/// Through erfc, which keeps its relative accuracy in the lower tail.
inline double normal_cdf(double x) { return 0.5 * std::erfc(-x * (0.5 * std::numbers::sqrt2)); }

/// ln N(x), finite long after N(x) underflows.
inline double log_normal_cdf(double x) {
  if (x > -30) return std::log(normal_cdf(x));
  // Abramowitz and Stegun 26.2.12. The first term left out is under 3e-16 here.
  const double y = 1 / (x * x);
  const double series = y * (-1 + y * (3 + y * (-15 + y * (105 + y * (-945 + y * 10395)))));
  return -0.5 * x * x + std::log(-inverse_root_two_pi / x) + std::log1p(series);
}

}  // namespace variate
