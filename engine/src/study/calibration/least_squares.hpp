#pragma once

#include <functional>
#include <vector>

#include "math/cholesky.hpp"

// Levenberg and Marquardt's method in a box, with Nielsen's (1999) rule for the damping. A poor
// step is bent to follow the valley, by the second-order correction of Transtrum and Sethna (2012).
// The damping is alike in every direction, so the coordinates must be of one scale.

namespace variate::calibration {

using Point = std::vector<double>;

struct Residuals {
  /// Empty where the point is not allowed.
  std::vector<double> values;
  /// For each residual in turn, its slope in each coordinate.
  std::vector<double> slopes;

  /// Infinite where the point is not allowed.
  [[nodiscard]] double sum_of_squares() const;
};

struct LeastSquares {
  /// The slopes are needed only if the flag is set.
  std::function<Residuals(const Point&, bool)> residuals;
  Point lowest;
  Point highest;
  /// The search ends when a step promises less than this share of the sum, or than noise².
  double least_gain;
  double noise;
  int most_steps;
  std::function<bool()> can_continue;
};

struct Minimum {
  Point point;
  double sum_of_squares;
  /// JᵀJ, for the Jacobian J.
  Matrix curvature;
  bool converged;
};

Minimum minimise(const LeastSquares& problem, Point start);

/// Solves (curvature + damping·I)·x = right in the coordinates that are not `held`. The others are
/// 0. The curvature must be positive semi-definite.
Point solve_damped(Matrix curvature, double damping, Point right, const std::vector<bool>& held);

}  // namespace variate::calibration
