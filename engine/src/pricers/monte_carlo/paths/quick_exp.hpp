#pragma once

#include <numbers>

#include "math/simd.hpp"

namespace variate::monte_carlo {

/// The exponential within 3e-12 relative, far below any sampling error. simd::exp would be half of
/// an Asian's whole run.
///
/// V8 rebuilds a vector constant on each pass of a loop, but keeps a loaded one in a register. So
/// the constants are members: keep one of these in an object, and copy it before the loop.
class QuickExp {
 public:
  simd::Pair operator()(simd::Pair x) const {
    const simd::Pair power = simd::min(simd::max(x * unit_, lowest_), highest_);
    const simd::Pair shifted = power + rounder_;
    const simd::Pair r = power - (shifted - rounder_);
    // The (4, 4) Padé approximant of 2^r, scaled to a leading coefficient of 1.
    const simd::Pair square = r * r;
    const simd::Pair odd = r * (first_ + third_ * square);
    const simd::Pair even = zeroth_ + square * (second_ + square);
    return simd::from_bits(simd::to_bits((even + odd) / (even - odd)) +
                           (simd::to_bits(shifted) << 52));
  }

 private:
  static constexpr double unit = std::numbers::log2e;
  simd::Pair unit_ = simd::splat(unit);
  simd::Pair lowest_ = simd::splat(-1000);
  simd::Pair highest_ = simd::splat(1000);
  simd::Pair rounder_ = simd::splat(0x1.8p52);
  simd::Pair zeroth_ = simd::splat(1680 * unit * unit * unit * unit);
  simd::Pair first_ = simd::splat(840 * unit * unit * unit);
  simd::Pair second_ = simd::splat(180 * unit * unit);
  simd::Pair third_ = simd::splat(20 * unit);
};

}  // namespace variate::monte_carlo
