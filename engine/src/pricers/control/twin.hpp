#pragma once

#include "problem/problem.hpp"

// The controls that are themselves contracts: the nearest one to the target that may have an exact
// value. A lattice prices such a twin as it would any other problem.

namespace variate {

/// The "european" control. A barrier option with early exercise becomes the European barrier option
/// if that has an exact value. Anything else becomes the European that pays its payoff.
Problem european_twin(const Problem& problem);

/// Each cash dividend becomes the share of the price that leaves the same forward.
Problem with_proportional_dividends(Problem problem);

/// The twin of the "european", "geometric" or "black-scholes" control.
Problem control_twin(const Problem& problem, Control control);

/// Whether a twin has a closed form or a Fourier integral.
bool has_twin_value(const Problem& twin);
double twin_value(const Problem& twin);

/// What a knock-out pays at a breach at this price: an American may be exercised instead.
inline double paid_at_breach(const Product& product, const BarrierLevel& barrier, double price) {
  return product.is_american() ? std::max(barrier.rebate, product.exercise_payoff()(price))
                               : barrier.rebate;
}

}  // namespace variate
