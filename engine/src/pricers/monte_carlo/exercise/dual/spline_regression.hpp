#pragma once

#include <span>
#include <vector>

#include "pricers/monte_carlo/paths/lanes.hpp"

namespace variate::monte_carlo {

/// A block of states, as a spline regression reads them.
struct SplineInputs {
  Lanes coordinate{};
  std::vector<Lanes> features;
};

/// s₀(x) + Σ featureₖ·sₖ(x), where each s is a cubic spline in the coordinate x: Hastie and
/// Tibshirani's (1993) model of varying coefficients.
class SplineRegression {
 public:
  struct Block {
    SplineInputs inputs;
    Lanes values;
    /// 1 for a state that counts, and 0 for one that does not.
    Lanes counted;
  };
  /// A place where the function bends sharply, over a width in standard deviations of x.
  struct Bend {
    double coordinate;
    double width;
  };

  /// 0 everywhere.
  SplineRegression() = default;
  SplineRegression(std::span<const Block> blocks, std::span<const Bend> bends);

  /// Beyond the states that it was fitted on, it is constant in x.
  void evaluate(const SplineInputs& inputs, Lanes& values) const;

  [[nodiscard]] bool is_fitted() const { return !table_.empty(); }
  [[nodiscard]] double lowest() const { return lowest_; }
  [[nodiscard]] double highest() const { return highest_; }

 private:
  double lowest_ = 0;
  double highest_ = 0;
  /// The splines on an even mesh, one row a node, which is quicker to read than their knots.
  std::vector<double> table_;
};

}  // namespace variate::monte_carlo
