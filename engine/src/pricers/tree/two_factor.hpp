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

/// What holding on is worth over exercising now.
struct TimeValues {
  double today = 0;
  /// The most at the nodes next to today's, except across a ridge.
  double beside = 0;
};

/// What a lattice knows of today.
struct TodaysNodes {
  /// Today's value and its neighbours, along each asset that there is.
  std::array<ThreeNodes, 2> along{};
  TimeValues time_values{};
};

struct TwoFactorRun : LatticeRun {
  /// The target's.
  TimeValues time_values{};
};

/// The contract's value, and if asked that of its European twin as the control.
TwoFactorRun run_two_factors(const Problem& problem, TwoFactorSize size, bool with_control);

/// A basket's delta and gamma from the nodes beside today's, and its vega by bumping, all corrected
/// by the European twin with this coefficient.
std::vector<AssetGreeks> basket_greeks(const Problem& problem, TwoFactorSize size,
                                       double coefficient);

/// Warns if the lattice cannot give those Greeks to its usual accuracy.
void warn_of_basket_greeks(const Problem& problem, Result& result);

Result price_two_factors(const Problem& problem, const Tree& method, Recorder* recorder);

}  // namespace variate::tree
