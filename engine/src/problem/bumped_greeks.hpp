#pragma once

#include <functional>

#include "problem/problem.hpp"

// Greeks for an algorithm that refines, and has delta, gamma and theta from its own solution.

namespace variate {

/// Sets vega and rho by central differences. `reprice` keeps one discretisation, which may be
/// coarse since its error cancels. A Greek is left out if `reprice` gives NaN, or if the volatility
/// is too near 0 to move both ways.
void bump_vega_and_rho(const Problem& problem, Greeks& greeks,
                       const std::function<double(const Problem&)>& reprice);

/// The largest relative difference in delta, gamma or theta. One that is all but 0 is measured
/// against a hundredth of its usual size.
double greeks_distance(const Problem& problem, const Greeks& first, const Greeks& second);

/// For Greeks whose last two sizes differ by over a hundredth.
Warning unsettled_greeks_warning();

}  // namespace variate
