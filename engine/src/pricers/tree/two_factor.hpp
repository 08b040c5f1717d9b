#pragma once

#include <array>

#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/three_nodes.hpp"

// Lattices for the "hull-white" model and for baskets of two assets.

namespace variate::tree {

inline bool has_two_factors(const Problem& problem) {
  return problem.dynamics.lognormal_variance || problem.dynamics.correlated_assets;
}

inline bool is_basket_of_one(const Problem& problem) {
  return problem.product.basket && problem.product.basket->weights.size() == 1;
}

/// The work of valuing one contract.
double two_factor_work(const Problem& problem, int steps);

struct TwoFactorSize {
  int steps;
  /// Averages the payoff around each final node, so that the error falls evenly with the steps.
  bool averaged = false;
};

/// Today's value and its neighbours, along each asset that there is.
using TodaysNodes = std::array<ThreeNodes, 2>;

Result price_two_factors(const Problem& problem, const Tree& method, Recorder* recorder);

}  // namespace variate::tree
