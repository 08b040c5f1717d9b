#pragma once

#include "pricers/control/lattice_control.hpp"

// Lattices for the "hull-white" model and for baskets of two assets.

namespace variate::tree {

inline bool has_two_factors(const Problem& problem) {
  return problem.dynamics.lognormal_variance || problem.dynamics.correlated_assets;
}

inline bool is_basket_of_one(const Problem& problem) {
  return problem.product.basket && problem.product.basket->weights.size() == 1;
}

/// The time that one contract takes, in units of about a nanosecond.
double two_factor_work(const Problem& problem, int steps);

struct TwoFactorSize {
  int steps;
  /// Averages the payoff around each final node, so that the error falls evenly with the steps.
  bool averaged = false;
};

/// The contract's value, and if asked that of its European twin as the control.
LatticeRun run_two_factors(const Problem& problem, TwoFactorSize size, bool with_control);

/// A basket's delta and gamma from the nodes beside today's, and its vega by bumping, all corrected
/// by the European twin with this coefficient.
std::vector<AssetGreeks> basket_greeks(const Problem& problem, TwoFactorSize size,
                                       double coefficient);

Result price_two_factors(const Problem& problem, const Tree& method, Recorder* recorder);

}  // namespace variate::tree
