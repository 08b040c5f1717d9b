#pragma once

#include "pricers/monte_carlo/paths/paths.hpp"
#include "variate/method.hpp"

namespace variate::monte_carlo {

/// Euler's step in the price, S′/S = 1 + carry + shock. Milstein's
/// adds ½·elasticity·(shock² − variance). A price that would fall below 0 stops there.
inline simd::Pair scheme_ratio(PathScheme scheme, double carry, simd::Pair shock,
                               simd::Pair variance, simd::Pair elasticity) {
  simd::Pair ratio = 1 + carry + shock;
  if (scheme == PathScheme::milstein) ratio += 0.5 * elasticity * (shock * shock - variance);
  return simd::max(ratio, simd::splat(0));
}

/// The log growth after a step by this ratio, in which the forward grows by `carry`.
inline simd::Pair grown(simd::Pair log_growth, simd::Pair ratio, double carry) {
  const simd::Pair moved = log_growth + (floored_log(ratio) - carry);
  return simd::select(ratio > 0, simd::max(moved, simd::splat(absorbed)), simd::splat(absorbed));
}

}  // namespace variate::monte_carlo
