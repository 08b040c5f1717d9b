#pragma once

#include <array>
#include <functional>
#include <vector>

#include "math/simd.hpp"

namespace variate::quadrature {

using Function = std::function<double(double)>;

/// A function on one panel, as a Chebyshev series.
struct Panel {
  static constexpr int order = 16;

  /// Interpolates at the Chebyshev nodes, none of which is an end.
  Panel(const Function& function, double start, double end);

  /// `Number` is a double or a simd::Pair.
  template <class Number>
  [[nodiscard]] Number operator()(Number x) const {
    const Number twice = (x - middle) * (2 / radius);
    Number current{};
    Number later{};
    for (int degree = order - 1; degree > 0; --degree) {
      const Number next = twice * current + (coefficients[degree] - later);
      later = current;
      current = next;
    }
    return 0.5 * twice * current + (coefficients[0] - later);
  }

  /// The part in use, which may be cut down after the series is made.
  double from;
  double to;
  double middle;
  double radius;
  std::array<double, order> coefficients{};
  /// The largest error on the panel, judged by the last coefficients.
  double error = 0;
  /// Whether that error is only rounding, which a narrower panel would not cure.
  bool is_at_rounding = false;
};

/// Adjoining panels in increasing order. The function is constant beyond the two ends.
using Interpolant = std::vector<Panel>;

/// The panel that holds x, or the nearest.
const Panel& panel_at(const Interpolant& interpolant, double x);

double value_at(const Interpolant& interpolant, double x);

}  // namespace variate::quadrature
