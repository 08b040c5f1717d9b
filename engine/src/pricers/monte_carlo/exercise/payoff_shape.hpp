#pragma once

#include <algorithm>

#include "problem/problem.hpp"

// What the shape of a payoff says about early exercise. A formula is read at its kinks and on a
// mesh from a thousandth of the spot to a thousand times it.

namespace variate::monte_carlo {

bool is_convex(const Payoff& payoff, double spot);

/// At a cap on the exercise payoff, or a tie for the worst of several assets, the holder waits as
/// for a barrier. This is how far the payoff's slope in the log price falls there, or 0 if nowhere.
double concave_kink_size(const Problem& problem);

/// What may be exercised: the problem itself, or the option that a knock-in becomes.
inline Problem exercisable_option(const Problem& problem) {
  const Product& product = problem.product;
  return product.knock == Knock::in ? problem.with(without_barriers(product)) : problem;
}

inline bool breaches(const Product& product, double price) {
  return std::any_of(product.barriers.begin(), product.barriers.end(),
                     [price](const BarrierLevel& barrier) { return barrier.is_breached(price); });
}

/// False where the product is worth the same without its early exercise: a vanilla that is held to
/// maturity, or a right to take shares that pay no dividends.
bool may_be_exercised_early(const Problem& problem);

inline bool has_dual_bound(const Problem& problem, const MonteCarlo& method) {
  return method.upper_bound && may_be_exercised_early(problem);
}

}  // namespace variate::monte_carlo
