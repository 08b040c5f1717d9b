// `auto` in two factors: grids of one shape, each a third or a half as fine again as the last, and
// Richardson's limit from each pair. The bound is read from how the limits differ, with allowances
// for what they can share: the ends of the grid, and an exercise boundary beside the spot.

#include <algorithm>
#include <cmath>
#include <vector>

#include "math/richardson.hpp"
#include "pricers/control/twin.hpp"
#include "pricers/finite_difference/jumps/jump_measure.hpp"
#include "pricers/finite_difference/two_factor/two_factor.hpp"
#include "pricers/finite_difference/two_factor/valuation.hpp"
#include "problem/algorithm.hpp"
#include "problem/work.hpp"

namespace variate::finite_difference::two_factor {
namespace {

constexpr std::array refinements{2, 3, 4, 6, 8, 12, 16, 24, 32, 48};
constexpr std::size_t fewest_grids = 4;

/// The grid that each of the series refines. A rough price, whose tolerance is this `share` of the
/// scale, starts from a smaller one.
GridSize base_size(const Problem& problem, const Layout& layout, double share) {
  const double factor = share < 3e-5 ? 1 : 0.67;
  // Each fine place needs nodes, but fewer than the first did.
  const auto intervals = [factor](const AxisShape& axis, double density) {
    return static_cast<int>(std::ceil(factor * density * std::sqrt(axis.stretched_length())));
  };
  const double steps = problem.product.is_american() ? 9 * factor : 4;
  if (problem.product.basket) {
    // An even count puts a node at today's prices.
    return {2 * intervals(layout.first, 3.3), 2 * intervals(layout.second, 2.4), steps};
  }
  return {intervals(layout.first, 6), std::max(intervals(layout.second, 4), 4), steps};
}

GridSize refined(GridSize size, std::size_t index) {
  size.refinement = refinements[index];
  return size;
}

/// Thousands of dates are left to simulation.
bool suits_grids(const Problem& problem) {
  if (problem.market.assets.size() == 1) return false;
  if (!has_moderate_drift(problem.dynamics.jumps, problem.maturity())) return false;
  const Layout layout = layout_of(problem);
  const GridSize size = refined(base_size(problem, layout, 0), fewest_grids - 1);
  return WorkBudget::for_automatic().affords(cost_of(problem, layout, size).work);
}

/// Where the spot is beside the exercise boundary, most of the error arises there and does not fall
/// evenly. A small grid tells, and the nodes then crowd around today's point.
Layout layout_for_bound(const Problem& problem, double share) {
  Layout layout = layout_of(problem);
  if (!problem.product.is_american()) return layout;
  GridSize size = refined(base_size(problem, layout, share), 2);
  size.steps /= 4;
  if (value_on_grid(problem, make_grid(layout, size)).boundary.is_beside) {
    layout.first.clusters.push_back(layout.around_today[0]);
    layout.second.clusters.push_back(layout.around_today[1]);
  }
  return layout;
}

class GridSeries {
 public:
  void add(const Reading& reading) { readings_.push_back(reading); }
  [[nodiscard]] std::size_t size() const { return readings_.size(); }
  [[nodiscard]] const Reading& operator[](std::size_t index) const { return readings_[index]; }

  /// How many times the error of the grid before is this one's.
  static double ratio_at(std::size_t index) {
    const double ratio = 1.0 * refinements[index] / refinements[index - 1];
    return ratio * ratio;
  }

  /// An `age` of 0 is from the two finest grids.
  [[nodiscard]] double limit(std::size_t age = 0) const {
    const std::size_t fine = size() - 1 - age;
    return richardson_limit(readings_[fine].price, readings_[fine - 1].price, ratio_at(fine));
  }

  /// The limits of an American close in more slowly and less evenly. Even limits that agree are
  /// trusted to remove only most of the finest grid's error.
  [[nodiscard]] double error(bool american) const {
    const double latest = std::abs(limit(0) - limit(1));
    const double earlier = std::abs(limit(1) - limit(2));
    const double correction = std::abs(limit() - readings_.back().price);
    return 2 * latest + (american ? 1 : 0.7) * earlier + 0.2 * correction +
           readings_.back().boundary.error;
  }

 private:
  std::vector<Reading> readings_;
};

/// The limit of the nodes' Greeks from the two finest grids, and of the others from two that are
/// coarse enough to keep the whole under three prices.
Reading extrapolated_greeks(const Problem& problem, const Layout& layout, const GridSize& base,
                            const GridSeries& series) {
  const auto limit_of = [](Reading fine, const Reading& coarse, std::size_t index) {
    correct_greeks(fine, 1 / (GridSeries::ratio_at(index) - 1), Reading(fine), coarse);
    return fine;
  };
  const auto bumped = [&](std::size_t index) {
    Reading reading = series[index];
    add_bumped_greeks(problem, make_grid(layout, refined(base, index)), reading.price, reading);
    return reading;
  };
  const std::size_t finest = series.size() - 1;
  Reading greeks = limit_of(series[finest], series[finest - 1], finest);
  const Reading others = limit_of(bumped(finest - 1), bumped(finest - 2), finest - 1);
  greeks.greeks.rho = others.greeks.rho;
  for (std::size_t asset = 0; asset < greeks.asset_greeks.size(); ++asset) {
    greeks.asset_greeks[asset].vega = others.asset_greeks[asset].vega;
  }
  return greeks;
}

/// An American on the minimum or maximum may be exercised as the two prices meet. Where their ratio
/// drifts further in a step than it diffuses, every grid misses that moment by much the same, so
/// the limits agree on a wrong value. This is what the price can lose in one step.
double crossing_error(const Problem& problem, const GridSize& size) {
  const Product& product = problem.product;
  if (!product.is_american() || !product.basket || product.basket->kind == Combine::sum) return 0;
  const auto& [volatilities, correlation] = *problem.dynamics.correlated_assets;
  const double variance = volatilities[0] * volatilities[0] + volatilities[1] * volatilities[1] -
                          2 * correlation[0][1] * volatilities[0] * volatilities[1];
  const auto yield_of = [&](std::size_t asset) {
    return TermStructure::of_rates(problem.market.assets[asset].yield).total(product.maturity);
  };
  const double steps = size.steps * size.refinement;
  // The longest of the graded steps is twice their mean.
  const double drift = 2 * std::abs(yield_of(0) - yield_of(1)) / steps;
  if (drift == 0) return 0;
  const double diffusion = 2 * std::max(variance, 0.0) * product.maturity / steps;
  const double size_of_payoff =
      std::abs(product.basket->weights[0]) * problem.market.assets[0].spot;
  return 0.5 * size_of_payoff * drift * std::exp(-diffusion / (drift * drift));
}

Result price_on_grids(const Problem& problem, const Accuracy& accuracy) {
  const double share = accuracy.target() / problem.scale();
  const Layout layout = layout_for_bound(problem, share);
  const GridSize base = base_size(problem, layout, share);
  WorkBudget budget = WorkBudget::for_automatic();
  GridSeries series;
  // What the ends of the grid cut off, as a wider grid shows.
  double truncation = HUGE_VAL;
  Estimate best;
  while (series.size() < refinements.size()) {
    const GridSize size = refined(base, series.size());
    const double work = cost_of(problem, layout, size).work;
    if (series.size() >= fewest_grids && !budget.affords(work)) break;
    budget.spend(work);
    series.add(value_on_grid(problem, make_grid(layout, size)));
    if (series.size() < fewest_grids) continue;
    const double error =
        series.error(problem.product.is_american()) + crossing_error(problem, size);
    // A coarse grid overstates it, so it is measured again while it matters.
    if (truncation > 0.1 * std::max(error, accuracy.target(series.limit()))) {
      const std::size_t coarse = series.size() - fewest_grids;
      GridSize wider = refined(base, coarse);
      wider.margin = 1;
      budget.spend(cost_of(problem, layout, wider).work);
      truncation =
          std::abs(value_on_grid(problem, make_grid(layout, wider)).price - series[coarse].price);
    }
    best = {series.limit(), error + 2 * truncation + 1e-11 * problem.scale()};
    if (best.error <= accuracy.target(best.value)) break;
  }
  Result result = bounded_result(best, algorithm_name, Evidence::refinement);
  if (problem.greeks) {
    const Reading reading = extrapolated_greeks(problem, layout, base, series);
    result.greeks = reading.greeks;
    result.asset_greeks = reading.asset_greeks;
  }
  return result;
}

/// A European knock-in with no rebate is its exact vanilla less the knock-out, which takes one grid
/// in place of two.
Result price_with_parity(const Problem& problem, const Accuracy& accuracy) {
  Product out = problem.product;
  const Problem vanilla = problem.with(without_barriers(out));
  if (out.knock == Knock::out || out.has_early_exercise() || !out.payoff.is_vanilla() ||
      out.barriers.front().rebate != 0 || !has_twin_value(vanilla)) {
    return price_on_grids(problem, accuracy);
  }
  out.knock = Knock::out;
  const double exact_error = 1e-10 * problem.scale();
  Result result = price_on_grids(problem.with(out), {accuracy.target() - exact_error});
  result.price = twin_value(vanilla) - result.price;
  *result.error += exact_error;
  if (problem.greeks) {
    Reading reading{.greeks = {0.0, 0.0, 0.0, 0.0, 0.0}};
    correct_greeks(reading, 1, exact_reading(vanilla), {.greeks = *result.greeks});
    result.greeks = reading.greeks;
  }
  return result;
}

}  // namespace

extern const Algorithm extrapolated_adi{scopes, suits_grids, price_with_parity};

}  // namespace variate::finite_difference::two_factor
