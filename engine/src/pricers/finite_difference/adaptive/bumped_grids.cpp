// Vega and rho on the price's own grids. Bumped prices that are each refined to a tolerance of
// their own need far finer grids, as their errors do not cancel.

#include "pricers/finite_difference/adaptive/bumped_grids.hpp"

#include <algorithm>

#include "market/curve.hpp"
#include "math/richardson.hpp"

namespace variate::finite_difference {
namespace {

/// A bump as a share of the distance over which the price bends.
constexpr double bump_share = 0.002;

/// `move` changes an input, and says whether the result exists.
std::optional<double> slope_on(const GradedGrids& grids, int refinement, const Problem& problem,
                               double step, const std::function<bool(Problem&, double)>& move) {
  Problem above = problem;
  Problem below = problem;
  if (!move(above, step) || !move(below, -step)) return {};
  const GridProblem high(above);
  const GridProblem low(below);
  const auto slope = [&](int size) {
    return (grids.value_nearby(high, size).today.price -
            grids.value_nearby(low, size).today.price) /
           (2 * step);
  };
  return richardson_limit(slope(refinement), slope(refinement / 2), 4);
}

bool move_volatility(Problem& problem, double change) {
  const std::optional<Dynamics> moved = with_vega_parameter_moved(problem.dynamics, 0, change);
  if (moved) problem.dynamics = *moved;
  return moved.has_value();
}

bool move_rate(Problem& problem, double change) {
  problem.market.rate = shifted(problem.market.rate, change);
  return problem.underlying().initial_state() > 0;
}

}  // namespace

void add_vega_and_rho(const Problem& problem, const GridProblem& on_grid, const GradedGrids& grids,
                      int refinement, Greeks& greeks) {
  const double maturity = problem.maturity();
  if (const std::optional<double> volatility = vega_parameter(problem.dynamics, maturity);
      volatility > 0) {
    greeks.vega = slope_on(grids, refinement, problem, bump_share * *volatility, move_volatility);
  }
  // The caller finds the rho that holds a futures price.
  if (problem.market.underlying == UnderlyingKind::futures) return;
  // Early exercise makes the price bend sharply near a rate of zero.
  const double largest = problem.product.has_early_exercise() ? 0.05 : 1;
  const double deviation = std::clamp(on_grid.deviation(maturity), 1e-3, 1.0);
  greeks.rho = slope_on(grids, refinement, problem,
                        bump_share * std::min(deviation / maturity, largest), move_rate);
}

}  // namespace variate::finite_difference
