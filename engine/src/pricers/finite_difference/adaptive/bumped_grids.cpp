// Vega and rho on the price's own grids. Bumped prices that are each refined to a tolerance of
// their own need far finer grids, as their errors do not cancel.

#include "pricers/finite_difference/adaptive/bumped_grids.hpp"

#include <algorithm>

#include "problem/bumps.hpp"

namespace variate::finite_difference {
namespace {

/// A bump as a share of the distance over which the price bends.
constexpr double bump_share = 0.004;

/// `move` changes an input, and gives nothing if that takes it out of range.
///
/// Central differences on all but the finest grid cost half a price, and mostly do. If not, one
/// side on the finest grid is enough, as the grid before gives the curvature.
std::optional<double> slope_on(const Problem& problem, const GradedGrids& grids,
                               const RichardsonSeries& prices, double looseness, double step,
                               std::optional<Problem> (*move)(const Problem&, double)) {
  const std::optional<Problem> above = move(problem, step);
  const std::optional<Problem> below = move(problem, -step);
  if (!above || !below) return {};
  const GridProblem high(*above);
  const GridProblem low(*below);
  const int finest = 1 << (prices.size() - 1);
  RichardsonSeries slopes(4);
  double bend = 0;
  for (int refinement = std::max(finest / 8, 1); refinement < finest; refinement *= 2) {
    const double up = grids.value_nearby(high, refinement).today.price;
    const double down = grids.value_nearby(low, refinement).today.price;
    slopes.add((up - down) / (2 * step));
    bend = 0.5 * (up + down) - prices.value(1);
  }
  const double doubt = slopes.size() > 2 ? std::max(std::abs(slopes.change_in_limit()) / 2,
                                                    std::abs(slopes.change()) / 4)
                                         : std::abs(slopes.change());
  if (doubt > greek_tolerance(slopes.limit(), problem.scale(), looseness)) {
    slopes.add((grids.value_nearby(high, finest).today.price - prices.value() - bend) / step);
  }
  return slopes.limit();
}

std::optional<Problem> move_volatility(const Problem& problem, double change) {
  return with_volatility_moved(problem, 0, change);
}

/// A lower rate may make the dividends worth the whole spot.
std::optional<Problem> move_rate(const Problem& problem, double change) {
  std::optional<Problem> moved = with_rate_moved(problem, change);
  return moved->underlying().initial_state() > 0 ? moved : std::nullopt;
}

}  // namespace

Greeks vega_and_rho(const Problem& problem, const GradedGrids& grids,
                    const RichardsonSeries& prices, double looseness) {
  const double maturity = problem.maturity();
  Greeks greeks;
  if (const std::optional<double> volatility = vega_parameter(problem.dynamics, maturity);
      volatility > 0) {
    greeks.vega =
        slope_on(problem, grids, prices, looseness, bump_share * *volatility, move_volatility);
  }
  // Early exercise makes the price bend sharply near a rate of zero.
  const double largest = problem.product.has_early_exercise() ? 0.025 : 1;
  const double deviation = std::clamp(grids.problem().deviation(maturity), 1e-3, 1.0);
  greeks.rho = slope_on(problem, grids, prices, looseness,
                        bump_share * std::min(deviation / maturity, largest), move_rate);
  return greeks;
}

}  // namespace variate::finite_difference
