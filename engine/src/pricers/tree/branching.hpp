#pragma once

#include <array>

#include "pricers/tree/inputs.hpp"

// The moves and probabilities of each lattice: Cox, Ross and Rubinstein (1979) and its variants. A
// lattice whose nodes do not follow the forward has a negative probability once one step's drift
// exceeds its standard deviation.

namespace variate::tree {

/// One number for each branch, from the lowest. A binomial tree leaves the last at 0.
using PerBranch = std::array<double, 3>;

/// One step of a tree.
struct Move {
  /// How far the middle of the branches lies above their parent, in the logarithm of the state.
  double shift;
  PerBranch probabilities;

  /// The mean change of node index.
  [[nodiscard]] double mean_index_change() const { return probabilities[1] + 2 * probabilities[2]; }
  [[nodiscard]] bool has_valid_probabilities() const {
    return probabilities[0] >= 0 && probabilities[1] >= 0 && probabilities[2] >= 0;
  }
};

constexpr int branches_of(Lattice lattice) {
  return lattice == Lattice::trinomial || lattice == Lattice::adaptive_mesh ? 3 : 2;
}

/// Whether the nodes stay on the same levels from step to step.
constexpr bool is_centred(Lattice lattice) {
  return lattice == Lattice::crr || lattice == Lattice::crr_moments ||
         lattice == Lattice::trinomial;
}

/// Leisen and Reimer's tree exists only for odd numbers of steps.
constexpr int steps_used(Lattice lattice, int steps) {
  return lattice == Lattice::leisen_reimer ? steps | 1 : steps;
}

/// ln u for a factor that is u or 1/u with probability `chance`, and otherwise 1, given the
/// logarithm of its mean and the lognormal variance to match. `chance` = 1 gives Hull and White's
/// (1988) footnote 4, in a form that does not cancel.
double matching_jump(double carry, double variance, double chance);

/// A lattice's formulas. Every step has the same variance, so the tree recombines under curves.
class Branching {
 public:
  Branching(const Inputs& inputs, Lattice lattice, int steps);

  [[nodiscard]] int branches() const { return branches_; }
  /// Between neighbouring nodes of one step, in the logarithm of the state.
  [[nodiscard]] double spacing() const { return spacing_; }
  /// The change in the logarithm of the state along a branch.
  [[nodiscard]] double jump(const Move& move, int branch) const {
    return move.shift + (branch - 0.5 * (branches() - 1)) * spacing_;
  }
  /// The variance of one step.
  [[nodiscard]] double variance() const { return variance_; }
  /// A step over which the state should grow by e^carry.
  [[nodiscard]] Move move(double carry) const;

 private:
  void fit_tian();
  void fit_leisen_reimer(const Inputs& inputs, int steps);

  Lattice lattice_;
  int branches_;
  double variance_;
  double spacing_ = 0;
  /// For lattices that follow the forward: the step when there is no carry.
  Move driftless_{};
};

}  // namespace variate::tree
