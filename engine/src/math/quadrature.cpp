#include "math/quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace variate {
namespace {

using Integrand = std::function<double(double)>;

double apply_gauss_rule(const Integrand& integrand, double from, double to) {
  static const QuadratureRule rule = gauss_legendre(10);
  const double middle = 0.5 * (from + to);
  const double radius = 0.5 * (to - from);
  double sum = 0;
  for (std::size_t node = 0; node < rule.nodes.size(); ++node) {
    sum += rule.weights[node] * integrand(middle + radius * rule.nodes[node]);
  }
  return sum * radius;
}

/// Valued by the rule on each half. The error is the distance from the rule on the whole.
struct Panel {
  Panel(const Integrand& integrand, double start, double end, double whole)
      : from(start),
        to(end),
        left(apply_gauss_rule(integrand, start, middle())),
        right(apply_gauss_rule(integrand, middle(), end)),
        error(std::abs(left + right - whole)) {}

  [[nodiscard]] double middle() const { return 0.5 * (from + to); }
  bool operator<(const Panel& other) const { return error < other.error; }

  double from;
  double to;
  double left;
  double right;
  double error;
};

}  // namespace

QuadratureRule gauss_legendre(int order) {
  QuadratureRule rule{std::vector<double>(order), std::vector<double>(order)};
  for (int root = 0; root < (order + 1) / 2; ++root) {
    double x = std::cos(std::numbers::pi * (root + 0.75) / (order + 0.5));
    double slope = 1;
    // Newton's method doubles the digits of a guess that starts with two.
    for (int iteration = 0; iteration < 6; ++iteration) {
      double value = 1;
      double previous = 0;
      for (int degree = 1; degree <= order; ++degree) {
        const double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
        previous = value;
        value = next;
      }
      slope = order * (x * value - previous) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes[root] = -x;
    rule.nodes[order - 1 - root] = x;
    rule.weights[root] = rule.weights[order - 1 - root] = 2 / ((1 - x * x) * slope * slope);
  }
  return rule;
}

Estimate integrate(const Integrand& integrand, const std::vector<double>& breaks, double tolerance,
                   int most_panels) {
  constexpr double rounding = 16 * std::numeric_limits<double>::epsilon();
  std::vector<Panel> panels;
  double error = 0;
  double magnitude = 0;
  const auto add = [&](double from, double to, double whole) {
    const Panel& panel = panels.emplace_back(integrand, from, to, whole);
    error += panel.error;
    magnitude += std::abs(panel.left) + std::abs(panel.right);
    std::push_heap(panels.begin(), panels.end());
  };
  for (std::size_t end = 1; end < breaks.size(); ++end) {
    const double from = breaks[end - 1];
    if (breaks[end] > from) add(from, breaks[end], apply_gauss_rule(integrand, from, breaks[end]));
  }
  while (error > std::max(tolerance, rounding * magnitude) && std::ssize(panels) < most_panels) {
    std::pop_heap(panels.begin(), panels.end());
    const Panel worst = panels.back();
    panels.pop_back();
    error -= worst.error;
    magnitude -= std::abs(worst.left) + std::abs(worst.right);
    add(worst.from, worst.middle(), worst.left);
    add(worst.middle(), worst.to, worst.right);
  }
  Estimate total{0, rounding * magnitude};
  for (const Panel& panel : panels) {
    total.value += panel.left + panel.right;
    total.error += panel.error;
  }
  return total;
}

}  // namespace variate
