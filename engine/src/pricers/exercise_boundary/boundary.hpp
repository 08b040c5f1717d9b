#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace variate::boundary {

inline constexpr int degree = 6;
using Coefficients = std::array<double, degree>;

/// Panels measure time by the fourth root of how much of their period has gone, which smooths the
/// √(t·ln t) with which a boundary starts.
inline double root_time(double time) { return std::sqrt(std::sqrt(time)); }
inline double time_of_root(double root) { return (root * root) * (root * root); }

/// c₀x + c₁x² + …
template <class Number>
Number rise(const Coefficients& coefficients, Number x) {
  Number sum = coefficients[degree - 1] * x;
  for (int power = degree - 2; power >= 0; --power) sum = (sum + coefficients[power]) * x;
  return sum;
}

/// One polynomial piece of a boundary, between two root times in a period.
struct Panel {
  std::size_t period = 0;
  double from = 0;
  double to = 0;
  double start_level = 0;
  Coefficients coefficients{};
  /// The quadrature rule that it was solved with.
  int rule = 0;

  template <class Number>
  [[nodiscard]] Number place_of(Number root) const {
    return (root - from) / (to - from);
  }
  [[nodiscard]] double level_at(double place) const {
    return start_level + rise(coefficients, place);
  }
};

/// The logarithm of an exercise boundary, as far from maturity as it has been solved.
struct Boundary {
  std::vector<Panel> panels;
  /// The level beyond the last panel.
  double last_level = 0;
  /// Whether that level is the perpetual boundary's.
  bool ends_at_perpetual = false;
  /// A bound on the boundary's effect on any price, before discounting at a negative rate.
  double error = 0;

  /// Null beyond the last.
  [[nodiscard]] const Panel* panel_at(std::size_t period, double root) const {
    const auto panel = std::partition_point(panels.begin(), panels.end(), [=](const Panel& p) {
      return p.period < period || (p.period == period && p.to < root);
    });
    return panel == panels.end() ? nullptr : &*panel;
  }
  [[nodiscard]] double at(std::size_t period, double root) const {
    const Panel* panel = panel_at(period, root);
    return panel == nullptr ? last_level : panel->level_at(panel->place_of(root));
  }
};

}  // namespace variate::boundary
