// Cuts through the exercise region at fixed levels of the second factor, each read from one grid at
// every step. An end is good to a fraction of a cell, and is sought only as far as the grid
// reaches.

#include "pricers/finite_difference/two_factor/exercise_region.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/finite_difference/boundary/span_collector.hpp"
#include "pricers/finite_difference/interpolation.hpp"
#include "pricers/finite_difference/two_factor/basket/basket.hpp"
#include "pricers/finite_difference/two_factor/valuation.hpp"
#include "pricers/finite_difference/two_factor/variance/variance.hpp"
#include "problem/work.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference::two_factor {
namespace {

/// The boundary beside `node`, which ends a run of exercised points on the side `outward`, ±1.
/// On a date the gain crosses 0 there. Between dates it touches 0 with no slope, so its square root
/// is the straight line, and is followed from beyond the cell that the grid blurs.
double edge_of_run(Numbers prices, Numbers gains, int node, int outward, bool is_date) {
  const int near = node + (is_date ? 0 : 2 * outward);
  const int far = near + outward;
  if (far < 0 || far >= static_cast<int>(prices.size())) return prices[node];
  const auto height = [&](int k) { return is_date ? -gains[k] : std::sqrt(-gains[k]); };
  const double rise = height(far) - height(near);
  if (!(rise > 0) || std::isinf(rise)) return prices[node];
  const double edge = prices[near] - height(near) * (prices[far] - prices[near]) / rise;
  return std::clamp(edge, prices[std::max(node - 1, 0)],
                    prices[std::min<std::size_t>(node + 2, prices.size() - 1)]);
}

/// A run that reaches the first or last price is open at that end.
std::vector<PriceInterval> intervals_of(Numbers prices, Numbers gains, bool is_date, double noise) {
  const auto is_exercised = [&](int k) { return gains[k] > (is_date ? noise : -noise); };
  const int last = static_cast<int>(prices.size()) - 1;
  std::vector<PriceInterval> intervals;
  for (int node = 0; node <= last; ++node) {
    if (!is_exercised(node)) continue;
    const double low = node == 0 ? 0 : std::max(edge_of_run(prices, gains, node, -1, is_date), 0.0);
    while (node < last && is_exercised(node + 1)) ++node;
    std::optional<double> high;
    if (node < last) high = std::max(edge_of_run(prices, gains, node, 1, is_date), low);
    if (!intervals.empty() && intervals.back().upper >= low) {
      intervals.back().upper = high;
    } else {
      intervals.push_back({low, high});
    }
  }
  return intervals;
}

/// Linear in each direction: in the gain on a date, and in its square root between dates.
double gain_at(const TwoFactorGrid& grid, const Plane& gains, std::array<double, 2> point,
               bool is_date) {
  const int row = cell_of(grid.first, point[0]);
  const int column = cell_of(grid.second, point[1]);
  const double up = (point[0] - grid.first[row]) / (grid.first[row + 1] - grid.first[row]);
  const double right =
      (point[1] - grid.second[column]) / (grid.second[column + 1] - grid.second[column]);
  double sum = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const double weight = (corner / 2 == 1 ? up : 1 - up) * (corner % 2 == 1 ? right : 1 - right);
    const double gain = gains[row + corner / 2][column + corner % 2];
    if (weight > 0) sum += weight * (is_date ? gain : std::sqrt(std::max(-gain, 0.0)));
  }
  return is_date ? sum : -sum * sum;
}

/// Today's level comes first.
std::vector<double> levels_of(const Problem& problem) {
  if (problem.product.basket) {
    const double spot = problem.market.assets[1].spot;
    const double deviation =
        problem.dynamics.correlated_assets->volatilities[1] * std::sqrt(problem.maturity());
    const double move = std::exp(std::min(deviation, 0.5));
    return move > 1.001 ? std::vector{spot, spot / move, spot * move} : std::vector{spot};
  }
  const double today = initial_variance(problem.dynamics);
  const double mean = variance_levels(problem.dynamics, problem.maturity(), 0).mean;
  const double usual = today > 0.1 * mean ? today : 2 * mean;
  return {today, 0.25 * usual, 2.25 * usual, 4 * usual};
}

/// A one-asset grid is built around the strike, whatever the spot, unless a barrier is in the way.
void centre_on_strike(Problem& problem) {
  const double strike = problem.product.payoff.strike();
  const auto is_past = [&](const BarrierLevel& barrier) { return barrier.is_breached(strike); };
  const std::vector<BarrierLevel>& barriers = problem.product.barriers;
  if (strike > 0 && std::none_of(barriers.begin(), barriers.end(), is_past)) {
    problem.market.spot = std::max(strike, 2 * problem.underlying().cash_value());
  }
}

/// Puts a node on each variance, and takes in the price at which the interest on the strike equals
/// the yield, where a vanilla's boundary may start.
void widen(const Problem& problem, const std::vector<double>& levels, Layout& layout) {
  const auto place = [&](double level) {
    return layout.is_second_logarithmic ? std::log(level) : level;
  };
  std::vector<double>& anchors = layout.second.anchors;
  for (const double level : levels) anchors.push_back(place(level));
  std::sort(anchors.begin(), anchors.end());
  layout.second.clusters.push_back({anchors[2], anchors[3] - anchors[1]});
  const auto [least, most] = std::minmax_element(levels.begin(), levels.end());
  layout.second.high.at = std::max(layout.second.high.at, place(2 * *most));
  layout.second.low.at = std::min(layout.second.low.at, place(0.5 * *least));
  const Underlying underlying = problem.underlying();
  const double maturity = problem.maturity();
  const double ratio = underlying.rate().rate_at(maturity) / underlying.yield().rate_at(maturity);
  const Payoff& payoff = problem.product.payoff;
  if (!payoff.is_vanilla() || !(ratio > 1e-4 && ratio < 1e4) || (ratio > 1) != payoff.is_call()) {
    return;
  }
  AxisShape& axis = layout.first;
  const double move = std::log(ratio);
  if (AxisShape::End& end = ratio > 1 ? axis.high : axis.low; end.free) end.at += move;
  const Cluster at_spot = axis.clusters.front();
  axis.clusters.push_back({at_spot.centre + move, at_spot.width});
}

/// The largest size that takes a fraction of a second.
GridSize affordable_size(const Problem& problem, const Layout& layout) {
  GridSize size = problem.product.basket ? GridSize{200, 140, 40} : GridSize{400, 48, 48};
  const auto affords = [&](double share) {
    return WorkBudget::for_automatic().share(share).affords(cost_of(problem, layout, size).work);
  };
  if (!affords(0.1)) size = {size.points / 2, size.second_points / 2, 12};
  if (!affords(1)) {
    throw InputError("contract.exercise",
                     "There are too many dates to find the exercise boundary in two factors.");
  }
  return size;
}

}  // namespace

ExerciseBoundary find_exercise_boundary(Problem problem) {
  // A knock-in is exercised only once it has become its vanilla.
  if (problem.product.knock == Knock::in) problem.product = without_barriers(problem.product);
  const bool is_basket = problem.product.basket.has_value();
  if (!is_basket) centre_on_strike(problem);
  const std::vector<double> levels = levels_of(problem);
  Layout layout = layout_of(problem);
  if (!is_basket) widen(problem, levels, layout);
  const TwoFactorGrid grid = make_grid(layout, affordable_size(problem, layout));

  // The end nodes follow their own rule, so they are no evidence.
  std::vector<double> tried(grid.first.begin() + 4, grid.first.end() - 4);
  std::optional<BasketCoordinates> coordinates;
  if (is_basket) {
    coordinates.emplace(problem, grid.frame);
    const double deviation = coordinates->asset(0).volatility * std::sqrt(problem.maturity());
    tried.clear();
    for (int k = -200; k <= 200; ++k) {
      tried.push_back(problem.market.assets[0].spot * std::exp(k * std::max(deviation, 0.01) / 40));
    }
  }
  const auto read = [&](double level, double time, bool is_date, const Plane& gains) {
    std::vector<double> prices;
    std::vector<double> along;
    for (const double price : tried) {
      const std::array<double, 2> point =
          is_basket ? coordinates->point_at(time, {price, level}) : std::array{price, level};
      if (!grid.holds(point)) continue;
      prices.push_back(price);
      along.push_back(gain_at(grid, gains, point, is_date));
    }
    return intervals_of(prices, along, is_date, 1e-11 * problem.scale());
  };

  std::vector<SpanCollector> collectors(levels.size());
  // The first step after a date stands for the limit as that date nears.
  std::optional<double> date = problem.maturity();
  const auto on_exercise = [&](double time, bool is_date, const Plane& gains) {
    for (std::size_t index = 0; index < levels.size(); ++index) {
      std::vector<PriceInterval> intervals = read(levels[index], time, is_date, gains);
      if (is_date) {
        collectors[index].add_date({time, std::move(intervals)});
        continue;
      }
      if (date) collectors[index].add({*date, intervals});
      collectors[index].add({time, std::move(intervals)});
    }
    date = is_date ? std::optional(time) : std::nullopt;
  };
  value_on_grid(problem, grid, {on_exercise});

  ExerciseBoundary boundary;
  for (std::size_t index = 0; index < levels.size(); ++index) {
    std::vector<ExerciseSpan> spans = std::move(collectors[index]).finish().spans;
    if (index == 0) boundary.spans = spans;
    const auto place = std::find_if(boundary.sections.begin(), boundary.sections.end(),
                                    [&](const auto& other) { return other.level > levels[index]; });
    boundary.sections.insert(place, {levels[index], std::move(spans)});
  }
  return boundary;
}

}  // namespace variate::finite_difference::two_factor
