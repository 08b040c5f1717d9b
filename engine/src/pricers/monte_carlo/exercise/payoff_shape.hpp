#pragma once

#include "problem/problem.hpp"

// What the shape of a payoff says about early exercise. A formula is read at its kinks and on a
// mesh from a thousandth of the spot to a thousand times it.

namespace variate::monte_carlo {

bool is_convex(const Payoff& payoff, double spot);

/// Whether the exercise payoff has a cap, or a tie for the worst of several assets. The holder
/// waits for it as for a barrier.
bool has_concave_kink(const Problem& problem);

/// False where the product is worth the same without its early exercise: a vanilla that is held to
/// maturity, or a right to take shares that pay no dividends.
bool may_be_exercised_early(const Problem& problem);

}  // namespace variate::monte_carlo
