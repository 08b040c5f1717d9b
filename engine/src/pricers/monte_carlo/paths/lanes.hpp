#pragma once

#include <array>

#include "math/simd.hpp"

namespace variate::monte_carlo {

/// Paths move through time side by side, in blocks that fit the fastest cache.
inline constexpr int block_size = 256;

/// One number for each path of a block.
struct alignas(16) Lanes : std::array<double, block_size> {
  [[nodiscard]] simd::Pair pair(int lane) const { return simd::load(data() + lane); }
  void set(int lane, simd::Pair values) { simd::store(data() + lane, values); }

  void add(double weight, const Lanes& other) {
#pragma GCC unroll 4
    for (int lane = 0; lane < block_size; lane += 2) {
      set(lane, pair(lane) + weight * other.pair(lane));
    }
  }
};

/// A logarithm that takes zero and negative numbers as very small.
inline simd::Pair floored_log(simd::Pair x) { return simd::log(simd::max(x, simd::splat(1e-300))); }

}  // namespace variate::monte_carlo
