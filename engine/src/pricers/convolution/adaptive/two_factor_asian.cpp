#include <array>
#include <map>
#include <utility>

#include "pricers/analytic/floored_forward.hpp"
#include "pricers/convolution/adaptive/two_factor.hpp"
#include "pricers/convolution/convolution.hpp"
#include "problem/work.hpp"

// `auto`'s value of an arithmetic Asian whose returns depend on a second factor. The errors of the
// sum's grid and of the factor's nearly add, so each is refined while the other is coarse.

namespace variate::convolution {
namespace {

/// One grid's refinement. It passes from each level of a continuous average to the next.
struct Axis {
  /// Counted in refinements.
  int size = 2;
  /// The change before the last, which counts in case the last is small by chance.
  std::optional<double> earlier_change{};
};

int points_at(int size) { return 32 << size; }

int nodes_at(int size, const Problem& problem) {
  const bool has_variance = problem.dynamics.has_stochastic_variance();
  return 2 * static_cast<int>(has_variance ? 4.8 * std::pow(1.3, size) : 6 * std::pow(1.45, size));
}

/// The payoff bends over a unit of D, and between jumps the density has the diffusion's width.
/// Grids too coarse for either can agree with each other, and be wrong.
double fewest_points_for(const Problem& problem, Range range) {
  constexpr double most_for_width = 4000;
  Dynamics diffusion = problem.dynamics;
  diffusion.jumps.reset();
  const double deviation = std::sqrt(LogReturn(diffusion, problem.maturity()).cumulants()[1] / 3);
  const double length = range.high - range.low;
  return std::max(8 * length, std::min(2 * length / deviation, most_for_width));
}

/// Refines until the error is within `tolerance` or the budget is spent. The estimate is of what
/// the last refinement added.
Estimate refine(Axis& axis, double tolerance, double scale, WorkBudget budget,
                const std::function<Estimate(int)>& value_at,
                const std::function<double(int)>& work_at) {
  if (!axis.earlier_change) {
    axis.earlier_change = std::abs(value_at(axis.size - 1).value - value_at(axis.size - 2).value);
  }
  for (;; ++axis.size) {
    budget.spend(work_at(axis.size));
    const Estimate latest = value_at(axis.size);
    const double change = latest.value - value_at(axis.size - 1).value;
    // The further an axis was from converging, the less its last change alone can be trusted.
    const double doubt = std::clamp(20 * std::sqrt(*axis.earlier_change / scale), 0.05, 0.5);
    const double error =
        std::max({2 * std::abs(change), doubt * *axis.earlier_change, latest.error});
    if (!std::isfinite(change)) throw Declined{};
    if (error <= tolerance || !budget.affords(work_at(axis.size + 1))) return {change, error};
    axis.earlier_change = std::abs(change);
  }
}

Solution solve_on_two_grids(const Problem& problem, int level, double tolerance, WorkBudget budget,
                            Axis& points, Axis& nodes) {
  const TwoFactorSum grid(problem, level);
  const NestedSum& sum = grid.sum();
  const double scale = std::max(sum.scale * sum.strike, problem.scale());
  const double chance = std::clamp(0.02 * tolerance / scale, 1e-13, 1e-7);
  const double fixed_error = (5 * chance + FlooredForward::accuracy) * scale;
  const TwoFactorSum::Spans spans =
      !grid.has_time_value() ? TwoFactorSum::Spans{} : grid.spans_for(chance);
  const auto reprice_at = [&](int point_size, int node_size) {
    return [=](const Problem& moved) {
      return TwoFactorSum(moved, level)
          .value(spans, points_at(point_size), nodes_at(node_size, moved))
          .value;
    };
  };
  if (!grid.has_time_value())
    return {{grid.value(spans, 0, 0).value, fixed_error}, reprice_at(0, 0)};

  const auto work_at = [&](int point_size, int node_size) {
    return grid.work(points_at(point_size), nodes_at(node_size, problem));
  };
  std::map<std::pair<int, int>, Estimate> values;
  const auto value_at = [&](int point_size, int node_size) {
    const auto [entry, is_new] = values.try_emplace({point_size, node_size});
    if (is_new) {
      budget.spend(work_at(point_size, node_size));
      entry->second = grid.value(spans, points_at(point_size), nodes_at(node_size, problem));
    }
    return entry->second;
  };
  const double fewest_points = fewest_points_for(problem, spans.sum);
  while (points.size < 16 && !(points_at(points.size) > fewest_points)) ++points.size;
  constexpr int few_nodes = 1;
  if (level < 3 && !WorkBudget::for_automatic().affords(6 * work_at(points.size, few_nodes))) {
    throw Declined{};
  }

  const double allowed = std::max(0.45 * tolerance, fixed_error);
  const auto refine_points = [&](int node_size, double within, WorkBudget share) {
    return refine(
        points, within, scale, share, [&](int size) { return value_at(size, node_size); },
        [&](int size) { return work_at(size, node_size); });
  };
  // Too few nodes make a false peak, so at first the points are only roughly refined.
  if (level == 0) refine_points(few_nodes, std::max(allowed, 3e-5 * scale), budget.share(0.1));
  const int rough = points.size - 1;
  const Estimate by_nodes = refine(
      nodes, allowed, scale, budget.share(0.5),
      [&](int size) { return Estimate{value_at(rough, size).value}; },
      [&](int size) { return work_at(rough, size); });
  const int fewer = nodes.size - 1;
  const Estimate by_points =
      refine_points(fewer, std::max(allowed, tolerance - fixed_error - by_nodes.error), budget);
  return {{value_at(points.size, fewer).value + by_nodes.value,
           fixed_error + by_points.error + by_nodes.error},
          reprice_at(points.size - 1, nodes.size)};
}

Result price_two_factor_asian(const Problem& problem, const Accuracy& accuracy) {
  constexpr int most_fixings = 400;
  const WorkBudget budget =
      WorkBudget::for_automatic().share(problem.product.observations.empty() ? 0.25 : 1);
  Axis points;
  Axis nodes;
  const Solution solution =
      solve_average(problem, accuracy.target(), most_fixings, [&](int level, double tolerance) {
        return solve_on_two_grids(problem, level, tolerance, budget, points, nodes);
      });
  return result_of(problem, solution, "two-factor Asian recursion");
}

bool suits_two_factors(const Problem& problem) {
  return has_nested_sum(problem) && FlooredForward::is_affordable(problem);
}

constexpr std::array<Scope, 2> two_factor_scopes{{
    {feature::arithmetic_average | feature::square_root_variance,
     any_average | feature::poisson_jumps},
    {feature::arithmetic_average | feature::spot_dividends,
     any_average | feature::volatility_curve},
}};

}  // namespace

extern const Algorithm two_factor_asian{two_factor_scopes, suits_two_factors,
                                        price_two_factor_asian};

}  // namespace variate::convolution
