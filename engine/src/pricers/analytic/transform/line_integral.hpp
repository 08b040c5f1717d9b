#pragma once

#include "math/estimate.hpp"
#include "pricers/analytic/transform/claim.hpp"
#include "pricers/analytic/transform/distribution.hpp"

namespace variate::transform {

/// Every claim's value from one trapezoid rule on Re p = ½ (Lewis, 2001), less a Black-Scholes
/// control that cancels the kernel's poles. The distribution must have E[e^X] = 1.
///
/// If the tolerance needs more than `most_nodes`, the errors say how far short they fall. With
/// `all_or_nothing` no sum is then made, and they are infinite.
std::vector<Estimate> integrate_on_line(const Distribution& distribution,
                                        std::span<const Claim> claims, double tolerance,
                                        int most_nodes, bool all_or_nothing);

/// The claim's slopes by the same rule, to about eight digits. Empty if that needs over
/// `most_nodes`.
std::optional<Slopes> slopes_on_line(const LogReturn& log_return, const Claim& claim,
                                     int most_nodes);

/// The one with the smaller error. A NaN loses.
inline Estimate better_of(Estimate first, Estimate second) {
  return first.error < second.error || std::isnan(second.error) ? first : second;
}

}  // namespace variate::transform
