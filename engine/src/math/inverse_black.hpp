#pragma once

namespace variate {

/// The σ√T at which Black's formula gives an undiscounted price. `sign` is +1 for a call and −1 for
/// a put, and the forward and the strike must be above 0. It is 0 for a price at or under the
/// intrinsic value, and infinite for one at or over the forward (a call) or the strike (a put).
double implied_deviation(double sign, double forward, double strike, double price);

}  // namespace variate
