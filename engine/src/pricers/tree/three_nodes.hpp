#pragma once

#include <array>

namespace variate::tree {

/// Three neighbouring nodes of one date, from the lowest.
struct ThreeNodes {
  std::array<double, 3> states{};
  std::array<double, 3> values{};

  [[nodiscard]] double slope(int from, int to) const {
    return (values[to] - values[from]) / (states[to] - states[from]);
  }
  /// Hull and White (1988), footnote 13.
  [[nodiscard]] double delta() const { return slope(0, 2); }
  /// Hull, eq. 17.9.
  [[nodiscard]] double gamma() const {
    return 2 * (slope(1, 2) - slope(0, 1)) / (states[2] - states[0]);
  }
  /// On the parabola through them.
  [[nodiscard]] double value_at(double state) const {
    return values[1] + (state - states[1]) * (slope(0, 1) + 0.5 * gamma() * (state - states[0]));
  }
};

}  // namespace variate::tree
