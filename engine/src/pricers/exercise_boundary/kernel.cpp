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

}  // namespace

void KernelBuilder::add(const RemainingPeriod& remaining, double from, double to, int rule,
                        std::vector<KernelPoint>& points) const {
  const Period& period = periods[remaining.period];
  const bool reaches_open = open != nullptr && open->period == remaining.period;
  const double width = to - from;
  for (const RuleNode& node : rule_of(rule)) {
    const Pair time = from + width * node.from_start;
    const Pair interest = remaining.wait.rate + period.rate * time;
    const Pair income = remaining.wait.yield + period.yield * time;
    const Pair deviation = simd::sqrt(remaining.wait.variance + period.variance * time);
    const Pair inverse = 1.0 / deviation;
    const Pair root = simd::sqrt(simd::sqrt((remaining.length - to) + width * node.from_end));
    Pair level{};
    Pair place{};
    for (int lane = 0; lane < 2; ++lane) {
      const bool inside = reaches_open && root[lane] >= open->from;
      level[lane] = inside ? open->start_level : boundary.at(remaining.period, root[lane]);
      place[lane] = inside ? open->place_of(root[lane]) : 0;
    }
    points.push_back({level, place, deviation, inverse,
                      (interest - income) * inverse + 0.5 * deviation,
                      width * period.rate * node.weight * simd::exp(-interest),
                      width * period.yield * node.weight * simd::exp(-income)});
  }
}

KernelSums sum_kernel(std::span<const KernelPoint> points, double log_spot,
                      const Coefficients& open_panel) {
  const double spot = std::exp(log_spot);
  const double inverse_spot = 1 / std::max(spot, 1e-300);
  Pair value{};
  Pair delta{};
  Pair curvature{};
  std::array<Pair, degree> response{};
  for (const KernelPoint& point : points) {
    const Pair level = point.level + rise(open_panel, point.place);
    const Pair d1 = (log_spot - level) * point.inverse_deviation + point.centre;
    const Pair d2 = d1 - point.deviation;
    const Pair cash_density = simd::normal_density(d2);
    const Pair asset_density = simd::normal_density(d1);
    const Pair asset = point.yield_weight * simd::normal_cdf(-d1, asset_density);
    value += point.rate_weight * simd::normal_cdf(-d2, cash_density) - spot * asset;

    // What is gained and lost, for each unit of spot, by the paths that cross the boundary.
    const Pair gained = point.rate_weight * cash_density * point.inverse_deviation * inverse_spot;
    const Pair lost = point.yield_weight * asset_density * point.inverse_deviation;
    const Pair convexity = lost + (gained - lost) * d1 * point.inverse_deviation;
    delta -= asset + gained - lost;
    curvature += convexity;
    Pair moment = gained - convexity;
    for (Pair& sum : response) sum += moment *= point.place;
  }
  KernelSums sums{simd::sum(value), simd::sum(delta), simd::sum(curvature)};
  for (int power = 0; power < degree; ++power) sums.response[power] = simd::sum(response[power]);
  return sums;
}

}  // namespace variate::boundary
