#pragma once

#include <vector>

#include "math/quadrature.hpp"

// A distribution held as masses on the nodes of a quadrature rule, and moved by normal steps:
// Nyström's method. It is accurate while the rule's panels span only a few deviations of the steps
// on each side of them.

namespace variate {

struct PointMasses {
  /// Increasing.
  std::vector<double> positions{};
  std::vector<double> masses{};

  /// The rule's nodes and weights on equal panels no wider than `width`. Empty unless low < high.
  static PointMasses on_panels(double low, double high, double width, const QuadratureRule& rule);

  /// Drops the nodes at each end whose masses are under `least`.
  void trim(double least);
};

struct NormalStep {
  double mean;
  double variance;
  /// How far from its mean the step is followed.
  double reach;
  /// If set, a Brownian path that touches the straight line from `start` to `end` on its way is
  /// lost. The line is above the masses.
  bool has_barrier = false;
  double barrier_start = 0;
  double barrier_end = 0;

  /// The chance that a path from `position` is lost, or ends above `cut`. That must not be above
  /// the barrier's end.
  [[nodiscard]] double chance_of_passing(double position, double cut) const;
  /// Multiplies each of the target's weights by the density there, after this step from the source.
  void spread(const PointMasses& source, PointMasses& target) const;
};

}  // namespace variate
