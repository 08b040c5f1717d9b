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

  /// Replaces each pair with `change` of it, and of the same pair of each of the others.
  [[gnu::always_inline]] void update(const auto& change, const auto&... others) {
    // Constant offsets from moving pointers cost nothing in WebAssembly, where an index does.
    [&](double* own, auto... rows) __attribute__((always_inline)) {
      for (const double* end = own + block_size; own != end; own += 8, ((rows += 8), ...)) {
#pragma GCC unroll 4
        for (int lane = 0; lane < 8; lane += 2) {
          simd::store(own + lane, change(simd::load(own + lane), simd::load(rows + lane)...));
        }
      }
    }
    (data(), others.data()...);
  }

  void add(double weight, const Lanes& other) {
    update([weight](simd::Pair own, simd::Pair term) { return own + weight * term; }, other);
  }
};

/// A logarithm that takes zero and negative numbers as very small.
inline simd::Pair floored_log(simd::Pair x) { return simd::log(simd::max(x, simd::splat(1e-300))); }

}  // namespace variate::monte_carlo
