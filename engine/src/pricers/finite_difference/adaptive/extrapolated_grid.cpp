// `auto`'s grid: second-order grids, each twice as fine as the last in price and in time, with
// Richardson extrapolation. The bound is read from how they differ, so it is no proof. It is wide
// where the volatility is extreme, or a barrier meets a period of no variance.

#include <algorithm>
#include <limits>

#include "math/richardson.hpp"
#include "pricers/finite_difference/adaptive/boundary_error.hpp"
#include "pricers/finite_difference/adaptive/bumped_grids.hpp"
#include "pricers/finite_difference/finite_difference.hpp"
#include "pricers/finite_difference/formula_check.hpp"
#include "problem/algorithm.hpp"
#include "problem/work.hpp"

namespace variate::finite_difference {
namespace {

/// From this multiple of the default tolerance, three grids may do in place of four.
constexpr double loose = 20;
constexpr int most_points = 1 << 16;
/// Each grid's error over the next one's.
constexpr double error_ratio = 4;
/// An exercise boundary crosses cells out of step with the time steps, which leaves an irregular
/// part in each grid's error. As a share of the last change it is about 1%, and seldom over this.
constexpr double irregular_share = 0.04;

/// The last extrapolated value, of three grids or more. Its error is about a seventh of its last
/// change. But two such values can agree by chance, so the bound also counts the change before, at
/// the rate of a second-order error, or else a share of the last grid's own change. Where the
/// changes fall more slowly than that, it sums their series.
Estimate bounded_limit(const RichardsonSeries& series) {
  const double last = std::abs(series.change_in_limit(0));
  const double before = series.size() > 3 ? std::abs(series.change_in_limit(1)) / error_ratio
                                          : 0.2 * std::abs(series.change(0));
  const double ratio =
      std::min(std::abs(series.change(0)) / (std::abs(series.change(1)) + 1e-300), 0.85);
  // Changes that fall by about four show that the error is regular.
  const double safety = std::abs(ratio * error_ratio - 1) < 0.3 || series.size() == 3 ? 1 : 2;
  return {series.limit(),
          safety * std::max(1.0, ratio / (1 - ratio)) * std::max(1.5 * last, before)};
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

  [[nodiscard]] Greeks with(const Greeks& bumped) const {
    return {delta_.limit(), gamma_.limit(), theta_.limit(), bumped.vega, bumped.rho};
  }

  [[nodiscard]] bool has_converged(double scale, double spot, double looseness) const {
    const auto converged = [looseness](const RichardsonSeries& series, double unit) {
      const Estimate estimate = bounded_limit(series);
      // The bound is some ten times the error.
      return estimate.error <= 3 * greek_tolerance(estimate.value, unit, looseness);
    };
    return converged(delta_, scale / spot) && converged(gamma_, scale / spot / spot) &&
           converged(theta_, scale);
  }

 private:
  RichardsonSeries delta_{error_ratio};
  RichardsonSeries gamma_{error_ratio};
  RichardsonSeries theta_{error_ratio};
};

/// BDF2's third-order error outlasts extrapolation, so steps are worth more than points. A formula
/// may have detail that only more points can see.
GradedShape first_grid(const GridProblem& problem) {
  return problem.has_formula() ? GradedShape{128, 24} : GradedShape{48, 16};
}

Result price_on_grids(const Problem& problem, const Accuracy& accuracy) {
  if (problem.dynamics.jumps && problem.product.payoff.is_formula()) {
    // This refuses a formula that outgrows the jumps' tails, which a grid would merely cut off.
    static_cast<void>(formula_at_maturity(problem));
  }
  const GridProblem grid_problem(problem);
  const std::vector<double> early = early_times(grid_problem);
  const double looseness = accuracy.target() / (1e-7 * accuracy.scale);
  const GradedGrids grids(grid_problem, schedule_of(problem, {.further_times = early}),
                          first_grid(grid_problem));
  const std::size_t fewest_grids = looseness >= loose && !grid_problem.has_formula() ? 3 : 4;
  RichardsonSeries prices(error_ratio);
  RichardsonSeries needed = prices;
  GreekSeries greeks;
  Estimate best;
  bool is_accurate = false;
  WorkBudget budget = WorkBudget::for_automatic().share(1.625);
  for (int refinement = 1;; refinement *= 2) {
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
    if (!is_accurate) {
      best = latest;
      needed = prices;
    }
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
    result.greeks = greeks.with(vega_and_rho(problem, grids, needed, looseness));
  }
  return result;
}

/// Small jumps that are taken as diffusion leave an error that is not of second order.
bool has_suitable_jumps(const Problem& problem) {
  const std::optional<Jumps>& jumps = problem.dynamics.jumps;
  return !jumps || (!has_small_jumps(*jumps) && has_moderate_drift(jumps, problem.maturity()));
}

}  // namespace

extern const Algorithm extrapolated_grid{
    .scopes = one_factor_scopes, .suits = has_suitable_jumps, .price = price_on_grids};

}  // namespace variate::finite_difference
