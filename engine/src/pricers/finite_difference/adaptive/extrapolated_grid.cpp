// `auto`'s grid: second-order grids, each twice as fine as the last in price and in time, with
// Richardson extrapolation. The bound is read from how they differ, so it is no proof. It is wide
// where the volatility is extreme, or a barrier meets a period of no variance.

#include <algorithm>
#include <limits>

#include "math/richardson.hpp"
#include "pricers/finite_difference/adaptive/boundary_error.hpp"
#include "pricers/finite_difference/adaptive/bumped_grids.hpp"
#include "pricers/finite_difference/finite_difference.hpp"
#include "problem/algorithm.hpp"
#include "problem/work.hpp"

namespace variate::finite_difference {
namespace {

constexpr std::size_t fewest_grids = 4;
constexpr int most_points = 1 << 16;
/// Each grid's error over the next one's.
constexpr double error_ratio = 4;
/// An exercise boundary crosses cells out of step with the time steps, which leaves an irregular
/// part in each grid's error. As a share of the last change it is about 1%, and seldom over this.
constexpr double irregular_share = 0.04;

/// The last extrapolated value. An exercise boundary leaves an irregular error that can make two
/// such values agree by chance, so the bound also counts the change before, at the rate of a
/// second-order error. Where the changes fall more slowly than that, it sums their series.
Estimate bounded_limit(const RichardsonSeries& series) {
  const double last = std::abs(series.change_in_limit(0));
  const double before = std::abs(series.change_in_limit(1));
  const double ratio =
      std::min(std::abs(series.change(0)) / (std::abs(series.change(1)) + 1e-300), 0.85);
  const double safety = 3 * std::max(1.0, ratio / (1 - ratio));
  return {series.limit(), safety * std::max(last, before / error_ratio)};
}

/// Where drift outruns diffusion, a boundary near the spot is met in the first moments or never.
/// These times give those moments nodes and steps of their own.
std::vector<double> early_times(const GridProblem& problem) {
  std::vector<double> times;
  if (!problem.american && !problem.has_continuous_barrier()) return times;
  double time = problem.maturity();
  while (times.size() < 4 &&
         std::abs(problem.underlying.carry(0, time)) > resolved_drift * problem.deviation(time)) {
    time /= 10;
    times.push_back(time);
  }
  return times;
}

/// This grows with the matrix's condition number.
double rounding_error(double price, double points) {
  return 0.25 * std::numeric_limits<double>::epsilon() * points * points * std::abs(price);
}

/// One grid's valuation, with an error that need not show as a difference between grids.
struct GridResult {
  Valuation valuation;
  /// From where the exercise boundary lies within its cell.
  double boundary_error = 0;
};

GridResult solve_grid(const GridProblem& problem, const GradedGrids& grids, int refinement) {
  if (!problem.exercisable().american) return {grids.value(refinement)};
  BoundaryErrorGauge gauge(problem.exercisable());
  const Valuation valuation =
      grids.value(refinement, [&](const Rollback& rollback) { gauge.observe(rollback); });
  return {valuation, valuation.is_exercised ? 0 : gauge.error(valuation.today.price)};
}

/// Delta, gamma and theta across the grids.
class GreekSeries {
 public:
  void add(const Greeks& greeks) {
    delta_.add(*greeks.delta);
    gamma_.add(*greeks.gamma);
    theta_.add(*greeks.theta);
  }

  [[nodiscard]] Greeks best() const { return {delta_.limit(), gamma_.limit(), theta_.limit()}; }

  [[nodiscard]] bool has_converged(double scale, double spot, double looseness) const {
    const auto converged = [looseness](const RichardsonSeries& series, double unit) {
      const Estimate estimate = bounded_limit(series);
      return estimate.error <=
             std::max(looseness, 1.0) * (1e-4 * std::abs(estimate.value) + 1e-6 * unit);
    };
    return converged(delta_, scale / spot) && converged(gamma_, scale / spot / spot) &&
           converged(theta_, scale);
  }

 private:
  RichardsonSeries delta_{error_ratio};
  RichardsonSeries gamma_{error_ratio};
  RichardsonSeries theta_{error_ratio};
};

/// `looseness` is the tolerance over the default. Four grids are needed whatever it is, so a loose
/// one starts them coarser.
int first_points(double looseness) {
  return GradedGrids::usual_points / (looseness > 90 ? 4 : looseness > 9 ? 2 : 1);
}

Result price_on_grids(const Problem& problem, const Accuracy& accuracy) {
  const GridProblem grid_problem(problem);
  const std::vector<double> early = early_times(grid_problem);
  const double looseness = accuracy.target() / (1e-7 * accuracy.scale);
  const GradedGrids grids(grid_problem, schedule_of(problem, {.further_times = early}),
                          first_points(looseness));
  RichardsonSeries prices(error_ratio);
  GreekSeries greeks;
  Estimate best;
  bool is_accurate = false;
  WorkBudget budget = WorkBudget::for_automatic().share(1.625);
  int refinement = 1;
  for (;; refinement *= 2) {
    const auto [valuation, boundary_error] = solve_grid(grid_problem, grids, refinement);
    prices.add(valuation.today.price);
    greeks.add(valuation.today.greeks);
    const double work = node_step_cost * valuation.work;
    budget.spend(work);
    if (prices.size() < fewest_grids) continue;
    Estimate latest = bounded_limit(prices);
    const double beyond_edges = 1e-11 * std::max(std::abs(latest.value), accuracy.scale);
    if (grid_problem.exercisable().american) {
      latest.error = std::max(latest.error, irregular_share * std::abs(prices.change()));
    }
    latest.error += 2 * boundary_error + valuation.near_boundary_error + beyond_edges +
                    rounding_error(latest.value, grids.points(refinement));
    // Finer grids may follow for the Greeks' sake, but must not change the price.
    if (!is_accurate) best = latest;
    is_accurate = best.error <= accuracy.target(best.value);
    const bool done =
        is_accurate &&
        (!problem.greeks || greeks.has_converged(accuracy.scale, problem.market.spot, looseness));
    const bool finer_is_worse =
        rounding_error(latest.value, grids.points(2 * refinement)) >= latest.error;
    if (done || finer_is_worse || grids.points(refinement) >= most_points ||
        !budget.affords(4 * work))
      break;
  }
  Result result = bounded_result(best, "extrapolated grid", Evidence::refinement);
  if (problem.greeks) {
    result.greeks = greeks.best();
    add_vega_and_rho(problem, grid_problem, grids, refinement / 2, *result.greeks);
  }
  return result;
}

}  // namespace

extern const Algorithm extrapolated_grid{.scopes = one_factor_scopes, .price = price_on_grids};

}  // namespace variate::finite_difference
