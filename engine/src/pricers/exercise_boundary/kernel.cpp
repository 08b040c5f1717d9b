#include "pricers/exercise_boundary/kernel.hpp"

#include "math/mills_ratio.hpp"
#include "math/normal.hpp"
#include "math/quadrature.hpp"

namespace variate::boundary {
namespace {

using simd::Pair;

/// Two nodes of a rule on (0, 1), each as its distance from either end.
struct RuleNode {
  Pair from_start;
  Pair from_end;
  Pair weight;
  /// Roots that need only be scaled, for a piece that starts at once or runs to its period's end.
  Pair root_from_start = simd::sqrt(from_start);
  Pair root_time_from_end = simd::sqrt(simd::sqrt(from_end));
};

/// Gauss-Legendre in w, for a time of 3w² − 2w³. That removes the kernel's 1/√s at the start and
/// the boundary's square root at the end.
std::vector<RuleNode> make_rule(int size) {
  const QuadratureRule gauss = gauss_legendre(size);
  std::vector<RuleNode> rule;
  for (int node = 0; node < size; node += 2) {
    const Pair w = 0.5 + 0.5 * simd::load(&gauss.nodes[node]);
    const Pair rest = 1.0 - w;
    rule.push_back({w * w * (1.0 + 2.0 * rest), rest * rest * (1.0 + 2.0 * w),
                    3.0 * w * rest * simd::load(&gauss.weights[node])});
  }
  return rule;
}

const std::vector<RuleNode>& rule_of(int index) {
  static const std::array<std::vector<RuleNode>, rule_count> rules{
      make_rule(8),  make_rule(12), make_rule(16), make_rule(24),
      make_rule(32), make_rule(48), make_rule(64), make_rule(96)};
  return rules[index];
}

/// e^(−x) for |x| up to this, by the (4, 4) Padé approximant, is within 5e-16.
constexpr double small_exponent = 0.125;

Pair small_discount(Pair x) {
  const Pair square = x * x;
  const Pair even = 1680.0 + square * (180.0 + square);
  const Pair odd = x * (840.0 + square * 20.0);
  return (even - odd) / (even + odd);
}

/// Turns each point's root time, which its `place` holds, into its level and place.
void locate_points(const KernelBuilder& builder, std::size_t period,
                   std::span<KernelPoint> points) {
  const Panel* open =
      builder.open != nullptr && builder.open->period == period ? builder.open : nullptr;
  const Panel* panel = nullptr;
  const auto find_panel = [&](double root) {
    if (open != nullptr && root >= open->from) return open;
    if (panel != nullptr && root > panel->from && root <= panel->to) return panel;
    return builder.boundary.panel_at(period, root);
  };
  const auto locate = [&](Pair root) -> std::array<Pair, 2> {
    if (panel == nullptr) return {simd::splat(builder.boundary.last_level), Pair{}};
    const Pair place = panel->place_of(root);
    if (panel == open) return {simd::splat(open->start_level), place};
    return {panel->start_level + rise(panel->coefficients, place), Pair{}};
  };
  for (KernelPoint& point : points) {
    const Pair root = point.place;
    const Panel* first = panel = find_panel(root[0]);
    auto [level, place] = locate(root);
    panel = find_panel(root[1]);
    if (panel != first) {
      const auto [other_level, other_place] = locate(root);
      level[1] = other_level[1];
      place[1] = other_place[1];
    }
    point.level = level;
    point.place = place;
  }
}

}  // namespace

void KernelBuilder::add(const RemainingPeriod& remaining, double from, double to, int rule,
                        std::vector<KernelPoint>& points) const {
  const Period period = periods[remaining.period];
  const Integrals start = remaining.wait + period.over(from);
  const double width = to - from;
  const double after = remaining.length - to;
  const double whole_deviation = std::sqrt(period.variance * width);
  const double whole_root = root_time(width);
  const bool is_small =
      std::max(std::abs(start.rate) + std::abs(period.rate) * width,
               std::abs(start.yield) + std::abs(period.yield) * width) <= small_exponent;
  const std::vector<RuleNode>& nodes = rule_of(rule);
  for (const RuleNode& node : nodes) {
    const Pair time = width * node.from_start;
    const Pair interest = start.rate + period.rate * time;
    const Pair income = start.yield + period.yield * time;
    const Pair deviation = start.variance == 0
                               ? whole_deviation * node.root_from_start
                               : simd::sqrt(start.variance + period.variance * time);
    const Pair inverse = 1.0 / deviation;
    const Pair root = after == 0 ? whole_root * node.root_time_from_end
                                 : simd::sqrt(simd::sqrt(after + width * node.from_end));
    const Pair weight = width * node.weight;
    points.push_back(
        {Pair{}, root, deviation, inverse, (interest - income) * inverse + 0.5 * deviation,
         period.rate * weight * (is_small ? small_discount(interest) : simd::exp(-interest)),
         period.yield * weight * (is_small ? small_discount(income) : simd::exp(-income)), Pair{}});
  }
  locate_points(*this, remaining.period, std::span(points).last(nodes.size()));
}

KernelSums sum_kernel(std::span<KernelPoint> points, double log_spot, double spot,
                      const Coefficients& open_panel) {
  const double inverse_spot = 1 / std::max(spot, 1e-300);
  Pair value{};
  Pair delta{};
  Pair curvature{};
  std::array<Pair, degree> response{};
  for (KernelPoint& point : points) {
    const Pair level = point.level + rise(open_panel, point.place);
    const Pair d1 = (log_spot - level) * point.inverse_deviation + point.centre;
    const Pair d2 = d1 - point.deviation;
    const Pair cash_density = simd::normal_density(d2);
    Pair asset{};
    Pair lost{};
    if (point.yield_weight[0] != 0) {
      const Pair asset_density = simd::normal_density(d1);
      asset = point.yield_weight * simd::normal_cdf(-d1, asset_density);
      lost = point.yield_weight * asset_density * point.inverse_deviation;
    }
    value += point.rate_weight * simd::normal_cdf(-d2, cash_density) - spot * asset;

    // What is gained and lost, for each unit of spot, by the paths that cross the boundary.
    const Pair gained = point.rate_weight * cash_density * point.inverse_deviation * inverse_spot;
    const Pair convexity = lost + (gained - lost) * d1 * point.inverse_deviation;
    point.level_slope = gained - lost;
    delta -= asset + point.level_slope;
    curvature += convexity;
    Pair moment = gained - convexity;
    for (Pair& sum : response) sum += moment *= point.place;
  }
  KernelSums sums{simd::sum(value), simd::sum(delta), simd::sum(curvature)};
  for (int power = 0; power < degree; ++power) sums.response[power] = simd::sum(response[power]);
  return sums;
}

double premium_change(std::span<const KernelPoint> points, const Coefficients& change) {
  Pair sum{};
  for (const KernelPoint& point : points) sum += point.level_slope * rise(change, point.place);
  return simd::sum(sum);
}

}  // namespace variate::boundary
