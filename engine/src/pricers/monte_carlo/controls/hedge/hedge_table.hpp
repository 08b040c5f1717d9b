#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/price_path.hpp"

namespace variate::monte_carlo {

/// A contract's hedge on each date, against the logarithm of the state over its forward. It comes
/// from a coarse lattice under Black-Scholes, at the model's mean variance.
class HedgeTable {
 public:
  static constexpr int nodes = 193;
  using Row = std::array<float, nodes + 1>;

  struct OnDate {
    /// The exposure of one who holds the option. A forward start's, once its strike is set, is
    /// for a state that was then at its forward.
    Row held{};
    /// That of one who waits for a knock-in.
    Row waiting{};
  };

  HedgeTable(const Problem& problem, const TimeGrid& grid);

  [[nodiscard]] const OnDate& on(int date) const { return dates_[date]; }

  /// By linear interpolation, and constant beyond the ends.
  [[nodiscard]] simd::Pair read(const Row& row, simd::Pair log_growth) const {
    const simd::Pair place =
        simd::min(simd::max(simd::splat(0), log_growth * density_ + 0.5 * (nodes - 1)),
                  simd::splat(nodes - 1));
    const int first = static_cast<int>(place[0]);
    const int second = static_cast<int>(place[1]);
    const simd::Pair below{row[first], row[second]};
    const simd::Pair above{row[first + 1], row[second + 1]};
    return unit_ * (below + (place - simd::Pair{1.0 * first, 1.0 * second}) * (above - below));
  }

 private:
  double density_;
  /// The money in which the rows count, so that single precision serves any scale of price.
  double unit_;
  std::vector<OnDate> dates_;
};

}  // namespace variate::monte_carlo
