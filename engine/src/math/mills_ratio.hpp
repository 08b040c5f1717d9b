#pragma once

#include <algorithm>

#include "math/normal.hpp"
#include "math/simd.hpp"

namespace variate {
namespace detail {

/// A minimax (9, 10) rational function, within 5e-16 relative on all of [0, ∞) before rounding.
/// Its coefficients are all positive, so nothing cancels.
template <class Number>
Number rational_mills_ratio(Number x) {
  const Number y = x * x;
  const Number numerator =
      (254107.92638992154 +
       y * (322939.8477887543 +
            y * (56617.76144513505 + y * (2546.6720460919532 + y * 25.371815596718722)))) +
      x * (408061.94641750975 +
           y * (162313.02715169635 + y * (14169.974480927673 + y * (318.41238315561014 + y))));
  const Number denominator =
      (202748.79124414947 +
       y * (545148.5157668742 +
            y * (175856.1850226378 + y * (14486.386868884094 + y * (319.412383155941 + y))))) +
      x * (487356.4571528322 +
           y * (374717.7906266223 +
                y * (59113.68961636771 + y * (2572.0438616323495 + y * 25.371815596718058))));
  return numerator / denominator;
}

/// The tenth power of this is still finite.
inline constexpr double largest_mills_argument = 1e30;

}  // namespace detail

/// The normal distribution's upper tail over its density, for x ≥ 0.
inline double mills_ratio(double x) {
  return detail::rational_mills_ratio(std::min(x, detail::largest_mills_argument));
}

namespace simd {

/// Levels off at about 1e-218, so that products of it are not subnormal, which is slow.
inline Pair normal_density(Pair x) {
  return inverse_root_two_pi * exp(max(-0.5 * x * x, splat(-500)));
}

/// N(x), given the normal density at x, which the caller often needs anyway.
inline Pair normal_cdf(Pair x, Pair density) {
  const Pair size = min(abs(x), splat(detail::largest_mills_argument));
  const Pair tail = density * detail::rational_mills_ratio(size);
  return select(x < splat(0), tail, 1.0 - tail);
}

}  // namespace simd
}  // namespace variate
