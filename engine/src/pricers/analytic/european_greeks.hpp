#pragma once

#include "problem/problem.hpp"

namespace variate {

/// Whether the problem is a vanilla or a digital under Black-Scholes, with no "spot" dividends.
bool has_black_scholes_greeks(const Problem& problem);

/// All five Greeks in closed form, with exercise at maturity only. The variance must be above 0.
Greeks black_scholes_greeks(const Problem& problem);

}  // namespace variate
