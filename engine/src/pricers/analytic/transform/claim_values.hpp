#pragma once

#include "models/log_return.hpp"
#include "pricers/analytic/transform/claim.hpp"

// Claims' values by whichever is quicker: one trapezoid rule for all, or contours of their own.

namespace variate::transform {

/// Each within `tolerance` unless rounding forbids. The claims must all have one shape of payoff.
/// Empty if they are many and need so many contours that the caller should pace them. Sets
/// `refined` if any needs a contour, since its error is then an estimate.
std::vector<Estimate> claim_values(const LogReturn& log_return, std::span<const Claim> claims,
                                   double tolerance, bool* refined = nullptr);

Estimate claim_value(const LogReturn& log_return, const Claim& claim, double tolerance);

/// NaN where there are too many jumps for contours, and the trapezoid rule does not converge.
Slopes claim_slopes(const LogReturn& log_return, const Claim& claim);

}  // namespace variate::transform
