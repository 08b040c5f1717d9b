#include "pricers/finite_difference/boundary/slices.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "pricers/finite_difference/event_condition.hpp"

namespace variate::finite_difference {
namespace {

/// The boundary beside `node`, which ends a run of exercised nodes on the side `outward`, ±1.
///
/// The value's excess over exercise touches zero there with no slope. The grid's error shifts that
/// excess but hardly tilts it, so its lowest point is far nearer the truth than its zero is.
double place_boundary(const GridProblem& problem, const Rollback& rollback, int node, int outward) {
  const auto is_inner = [&](int j) { return j > 0 && j < rollback.last_node(); };
  if (!is_inner(node + outward)) return outward * std::numeric_limits<double>::infinity();
  const double below = rollback.price_of(node - 1);
  const double above = rollback.price_of(node + 1);
  // There is no smooth pasting at a corner.
  for (const Corner& corner : problem.corners) {
    if (corner.price > below && corner.price < above) return corner.price;
  }
  std::array<double, 4> prices{};
  std::array<double, 4> excess{};
  for (int k = 0; k < 4; ++k) {
    const int j = node + k * outward;
    if (!is_inner(j) || (k > 0 && rollback.is_exercised(j))) return rollback.price_of(node);
    prices[k] = rollback.price_of(j);
    excess[k] = rollback.values()[j] - rollback.exercise_values()[j];
  }
  const Derivatives fit = polynomial_through(prices.data(), excess.data(), 4, prices[0]);
  if (!(fit.curvature > 0)) return prices[0];
  return std::clamp(prices[0] - fit.slope / fit.curvature, below, above);
}

}  // namespace

Region read_exercise_region(const GridProblem& problem, const Rollback& rollback) {
  Region region;
  // The end nodes follow their own rule, so they are no evidence.
  const int end = rollback.last_node();
  for (int node = 1; node < end; ++node) {
    if (!rollback.is_exercised(node)) continue;
    const double low = place_boundary(problem, rollback, node, -1);
    while (node + 1 < end && rollback.is_exercised(node + 1)) ++node;
    const double high = place_boundary(problem, rollback, node, 1);
    if (!region.empty() && region.back().high >= std::min(low, high)) {
      region.back().high = std::max(low, high);
    } else {
      region.push_back({std::min(low, high), std::max(low, high)});
    }
  }
  return region;
}

SignedRegions read_event_regions(const GridProblem& problem, const Segment& segment,
                                 const Rollback& rollback, const Claim& claim, Numbers nodes) {
  const EventCondition condition(problem, claim, segment, rollback.price_map(),
                                 [&](double state) { return rollback.value_at(state); });
  const PriceMap map = segment.map_at(segment.end);
  // The gain from exercise, in units of the grid's rounding.
  const auto gain = [&](double price) {
    const double state = map.state(price);
    const double exercise = condition.exercised(state);
    if (std::isinf(exercise)) return exercise;
    const double held = condition.held(state);
    // Far out of the money, interpolation can leave a value a little below 0.
    if (exercise == 0 && held > -1e-7 * std::abs(price)) return -2.0;
    return (exercise - held) / (1e-11 * (std::abs(exercise) + std::abs(price)));
  };
  std::vector<double> prices;
  for (const double node : nodes.subspan(1, nodes.size() - 2)) prices.push_back(map.price(node));
  const SignedRegions regions = regions_of_gain(gain, prices);
  return {snap_to(problem.breaks, regions.not_negative), snap_to(problem.breaks, regions.positive)};
}

}  // namespace variate::finite_difference
