#pragma once

#include "pricers/monte_carlo/paths/lanes.hpp"

// What a diffusion does between two dates, given where it is on both: the Brownian bridge
// (Glasserman 2004, section 6.4). It is exact where the step's variance is known at its start.

namespace variate::monte_carlo {

/// The chance of touching a level, from the distances to it at the two ends. They are positive on
/// the side where the path starts.
inline simd::Pair crossing_chance(simd::Pair start, simd::Pair end, simd::Pair variance) {
  const simd::Pair exponent = simd::min(-2.0 * start * end / variance, simd::splat(0));
  // The cut keeps far paths out of subnormal arithmetic.
  return simd::select(exponent > -300, simd::exp(exponent), simd::splat(0));
}

/// Rubinstein's (1983) displaced diffusion, dR = σ·(1 + elasticity·(R − 1))·dz, where R is the
/// price over its value at the start of a step. An elasticity of 1 is lognormal, and one of 0
/// normal.
class DisplacedDiffusion {
 public:
  /// The formulas divide by the elasticity, so one near 0 is moved off it.
  explicit DisplacedDiffusion(simd::Pair elasticity)
      : elasticity_(simd::select(simd::abs(elasticity) < 1e-6, simd::splat(1e-6), elasticity)) {}

  /// The coordinate in which the diffusion is Brownian. It is 0 at the start.
  [[nodiscard]] simd::Pair coordinate(simd::Pair ratio) const {
    return floored_log(1.0 + elasticity_ * (ratio - 1.0)) / elasticity_;
  }
  [[nodiscard]] simd::Pair ratio(simd::Pair coordinate) const {
    return 1.0 + (simd::exp(elasticity_ * coordinate) - 1.0) / elasticity_;
  }
  /// The coordinate at the end of a step, with the drift that makes the ratio a martingale.
  [[nodiscard]] simd::Pair move(simd::Pair deviation, simd::Pair normal) const {
    return deviation * (normal - 0.5 * elasticity_ * deviation);
  }
  /// The chance that the price touched 0 on its way to a coordinate.
  [[nodiscard]] simd::Pair absorption_chance(simd::Pair end, simd::Pair variance) const {
    const simd::Pair zero = coordinate(simd::splat(0));
    return crossing_chance(-zero, end - zero, variance);
  }

 private:
  simd::Pair elasticity_;
};

}  // namespace variate::monte_carlo
