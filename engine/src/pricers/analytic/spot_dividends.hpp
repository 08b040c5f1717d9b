#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

// A European vanilla or digital under Black-Scholes, with cash dividends under the "spot" model.

namespace variate {

bool has_spot_dividends(const Problem& problem);

/// Whether there are few enough dividends, and little enough variance, for
/// `value_with_spot_dividends`.
bool can_integrate_spot_dividends(const Problem& problem);

/// One integral for each dividend, from the last back to the first (Haug, Haug and Lewis 2003).
/// The value just after each is tabulated for the next integral. Good to about eight digits.
Estimate value_with_spot_dividends(const Problem& problem);

}  // namespace variate
