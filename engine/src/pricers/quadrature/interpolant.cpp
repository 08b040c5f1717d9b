#include "pricers/quadrature/interpolant.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

// Chebyshev interpolation on one panel. Its error is estimated from the last coefficients, which
// can miss a peak that lies between the nodes, so the caller must end panels at known kinks.

namespace variate::quadrature {
namespace {

/// Entry [node][degree] is that Chebyshev polynomial at that node, so [node][1] is the node.
using CosineTable = std::array<std::array<double, Panel::order>, Panel::order>;

CosineTable make_cosines() {
  CosineTable table{};
  for (int node = 0; node < Panel::order; ++node) {
    for (int degree = 0; degree < Panel::order; ++degree) {
      const int turns = degree * (2 * node + 1) % (4 * Panel::order);
      table[node][degree] = std::cos(std::numbers::pi * turns / (2 * Panel::order));
    }
  }
  return table;
}

}  // namespace

Panel::Panel(const Function& function, double start, double end)
    : from(start), to(end), middle(0.5 * (start + end)), radius(0.5 * (end - start)) {
  static const CosineTable cosines = make_cosines();
  std::array<double, order> values{};
  double largest = 0;
  for (int node = 0; node < order; ++node) {
    values[node] = function(middle + radius * cosines[node][1]);
    largest = std::max(largest, std::abs(values[node]));
  }
  // Taking out a middle value keeps the table's rounding from scaling the function at every date.
  const double level = values[order / 2];
  for (int node = 0; node < order; ++node) {
    const double weight = (values[node] - level) * (2.0 / order);
    for (int degree = 0; degree < order; ++degree) {
      coefficients[degree] += weight * cosines[node][degree];
    }
  }
  coefficients[0] = 0.5 * coefficients[0] + level;

  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  const double rounding = 16 * epsilon * largest;
  const auto size = [&](int degree) {
    return std::abs(coefficients[degree]) + std::abs(coefficients[degree + 1]);
  };
  // A series that falls slowly, as at an unforeseen kink, leaves out several times its last terms.
  const double tail = std::max(2 * size(order - 2), 0.1 * size(order - 4));
  const bool falls_slowly = size(order - 2) > 0.02 * size(order / 2) && tail > 16 * rounding;
  error = std::max(falls_slowly ? 4 * (tail + size(order - 4)) : tail, rounding);
  is_at_rounding = tail <= rounding || radius <= 256 * epsilon * std::abs(middle);
}

const Panel& panel_at(const Interpolant& interpolant, double x) {
  return *std::partition_point(interpolant.begin(), interpolant.end() - 1,
                               [x](const Panel& panel) { return panel.to < x; });
}

double value_at(const Interpolant& interpolant, double x) {
  return panel_at(interpolant, x)(std::clamp(x, interpolant.front().from, interpolant.back().to));
}

}  // namespace variate::quadrature
