#pragma once

#include <span>

#include "math/simd.hpp"
#include "pricers/exercise_boundary/boundary.hpp"
#include "pricers/exercise_boundary/periods.hpp"

// The early-exercise premium as an integral along the boundary b (Kim 1990):
//
//   ∫ r·e^(−rs)·N(−d₂) − q·S·e^(−qs)·N(−d₁) ds,  with d₁ and d₂ for a strike b(s) and a time s.

namespace variate::boundary {

/// The part of a period that is still to come at some date.
struct RemainingPeriod {
  std::size_t period;
  double length;
  /// From that date until this part begins.
  Integrals wait;
};

/// What the integrand needs at two times, apart from the spot.
struct KernelPoint {
  /// The boundary's level, less its rise within the panel being solved.
  simd::Pair level;
  /// The place in that panel, or 0 outside it.
  simd::Pair place;
  simd::Pair deviation;
  simd::Pair inverse_deviation;
  /// d₁ for a spot on the boundary.
  simd::Pair centre;
  /// The quadrature weight times r·e^(−rs), or times q·e^(−qs).
  simd::Pair rate_weight;
  simd::Pair yield_weight;
  /// Set by `sum_kernel`: the slope of the premium in the boundary's level here, over the spot.
  simd::Pair level_slope;
};

/// The premium and its derivatives.
struct KernelSums {
  double value = 0;
  double delta = 0;
  /// The slope of delta in the log spot.
  double curvature = 0;
  /// The slope of delta in each coefficient of the panel being solved.
  Coefficients response{};
};

/// Quadrature rules are numbered from 0. Each has about 1.4 times the points of the last.
inline constexpr int rule_count = 8;

/// Lays quadrature points along a boundary.
struct KernelBuilder {
  const Periods& periods;
  const Boundary& boundary;
  /// The panel being solved, if any. It follows the boundary's last.
  const Panel* open = nullptr;

  /// Appends the points between two times, measured from the beginning of the part.
  void add(const RemainingPeriod& remaining, double from, double to, int rule,
           std::vector<KernelPoint>& points) const;
};

/// `spot` is the exponential of `log_spot`.
KernelSums sum_kernel(std::span<KernelPoint> points, double log_spot, double spot,
                      const Coefficients& open_panel = {});

/// To first order, what a change in the open panel's coefficients adds to the premium that was last
/// summed, over the spot.
double premium_change(std::span<const KernelPoint> points, const Coefficients& change);

}  // namespace variate::boundary
