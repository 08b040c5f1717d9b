#include "pricers/quadrature/expectation.hpp"

#include <algorithm>
#include <cmath>

#include "math/normal.hpp"
#include "math/quadrature.hpp"

// The integral of a piecewise polynomial against a normal density: by Gauss-Hermite quadrature
// inside a panel, and by Gauss-Legendre where the density spans several.

namespace variate::quadrature {
namespace {

using simd::Pair;

const QuadratureRule& cell_rule(int nodes) {
  static const QuadratureRule rule = gauss_legendre(nodes);
  return rule;
}

}  // namespace

GaussianExpectation::GaussianExpectation(Interpolant interpolant, double variance, double cutoff)
    : interpolant_(std::move(interpolant)),
      deviation_(std::sqrt(variance)),
      span_(cutoff * deviation_) {
  if (deviation_ == 0) return;
  cells_.reserve(6 * interpolant_.size());
  for (const Panel& panel : interpolant_) {
    if (panel.to - panel.from <= 4 * span_) {
      add_cells(panel, panel.from, panel.to - panel.from);
    } else {
      add_cells(panel, panel.from, 2 * span_);
      add_cells(panel, panel.to, -2 * span_);
    }
  }
}

void GaussianExpectation::add_cells(const Panel& panel, double anchor, double length) {
  // Over five deviations, the normal density's Chebyshev terms past the rule's degree are 2e-16.
  const int count = static_cast<int>(std::abs(length) / (5 * deviation_)) + 1;
  const double radius = 0.5 * std::abs(length) / count;
  const double factor = radius / deviation_ * inverse_root_two_pi;
  const QuadratureRule& rule = cell_rule(cell_nodes);
  for (int index = 0; index < count; ++index) {
    Cell cell{anchor, std::min(length, 0.0) + (2 * index + 1) * radius, radius, {}};
    for (int node = 0; node < cell_nodes; node += 2) {
      const Pair x = anchor + (cell.offset + radius * simd::load(&rule.nodes[node]));
      simd::store(&cell.terms[node], factor * simd::load(&rule.weights[node]) * panel(x));
    }
    cells_.push_back(cell);
  }
}

double GaussianExpectation::operator()(double x) const {
  const Panel& bottom = interpolant_.front();
  const Panel& top = interpolant_.back();
  if (deviation_ == 0 || x + span_ < bottom.from || x - span_ > top.to) {
    return value_at(interpolant_, x);
  }
  const Panel& panel = panel_at(interpolant_, x);
  if (x - panel.from > span_ && panel.to - x > span_) return within_panel(panel, x);
  double total = across_panels(x);
  if (x - bottom.from <= span_) {
    total += bottom(bottom.from) * normal_cdf((bottom.from - x) / deviation_);
  }
  if (top.to - x <= span_) total += top(top.to) * normal_cdf((x - top.to) / deviation_);
  return total;
}

/// The eight-point Gauss-Hermite rule, which is exact for a panel's polynomial.
double GaussianExpectation::within_panel(const Panel& panel, double x) const {
  static_assert(Panel::order <= 16);
  constexpr std::array nodes{0.5390798113513751, 1.636519042435108, 2.8024858612875416,
                             4.1445471861258945};
  constexpr std::array weights{0.37301225767907736, 0.11723990766175901, 0.009635220120788266,
                               0.00011261453837536777};
  Pair total{};
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    total += weights[node] * panel(x + deviation_ * Pair{-nodes[node], nodes[node]});
  }
  return simd::sum(total);
}

double GaussianExpectation::across_panels(double x) const {
  const auto distance = [x](const Cell& cell) { return (cell.anchor - x) + cell.offset; };
  auto cell = std::partition_point(cells_.begin(), cells_.end(), [&](const Cell& candidate) {
    return distance(candidate) + candidate.radius < -span_;
  });
  const std::vector<double>& nodes = cell_rule(cell_nodes).nodes;
  const double sharpness = -0.5 / (deviation_ * deviation_);
  Pair total{};
  for (; cell != cells_.end() && distance(*cell) - cell->radius < span_; ++cell) {
    for (int node = 0; node < cell_nodes; node += 2) {
      const Pair step = distance(*cell) + cell->radius * simd::load(&nodes[node]);
      total += simd::load(&cell->terms[node]) * simd::exp(sharpness * step * step);
    }
  }
  return simd::sum(total);
}

}  // namespace variate::quadrature
