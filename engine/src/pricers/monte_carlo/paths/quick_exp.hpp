#pragma once

#include <numbers>

#include "pricers/monte_carlo/paths/lanes.hpp"

namespace variate::monte_carlo {

/// The exponential within 3e-12 relative, far below any sampling error. simd::exp would be half of
/// an Asian's whole run.
///
/// V8 rebuilds a vector constant on each pass of a loop, but keeps a loaded one in a register. So
/// the constants are members: keep one of these in an object, and copy it before the loop.
class QuickExp {
 public:
  simd::Pair operator()(simd::Pair x) const { return power_of_two(reduce(x)); }

  /// The same for a block, and a quarter quicker: in two passes each chain of dependent operations
  /// is short enough for the processor to overlap several.
  [[nodiscard]] Lanes operator()(const Lanes& exponents) const {
    const QuickExp local = *this;
    Lanes powers;
    Lanes wholes;
    const double* x = exponents.data();
    double* whole = wholes.data();
    for (double* fraction = powers.data(); fraction != powers.data() + block_size;
         fraction += 8, whole += 8, x += 8) {
#pragma GCC unroll 4
      for (int lane = 0; lane < 8; lane += 2) {
        const Power power = local.reduce(simd::load(x + lane));
        simd::store(fraction + lane, power.fraction);
        simd::store(whole + lane, power.whole);
      }
    }
    powers.update([&](simd::Pair r, simd::Pair k) { return local.power_of_two({r, k}); }, wholes);
    return powers;
  }

 private:
  struct Power {
    /// Within ±½.
    simd::Pair fraction;
    /// Not a number to compute with: the whole part, in the bits of a double's exponent.
    simd::Pair whole;
  };

  [[nodiscard]] Power reduce(simd::Pair x) const {
    const simd::Pair power = simd::min(simd::max(x * unit_, lowest_), highest_);
    const simd::Pair shifted = power + rounder_;
    return {power - (shifted - rounder_), simd::from_bits(simd::to_bits(shifted) << 52)};
  }

  [[nodiscard]] simd::Pair power_of_two(Power power) const {
    // The (4, 4) Padé approximant of 2^r, scaled to a leading coefficient of 1.
    const simd::Pair square = power.fraction * power.fraction;
    const simd::Pair odd = power.fraction * (first_ + third_ * square);
    const simd::Pair even = zeroth_ + square * (second_ + square);
    return simd::from_bits(simd::to_bits((even + odd) / (even - odd)) + simd::to_bits(power.whole));
  }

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
