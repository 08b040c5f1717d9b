// Where the nodes go in the price and in the variance: out to where paths are too rare to matter,
// and finest at the spot, the strike, the barriers and a variance of 0.

#include <algorithm>
#include <cmath>

#include "pricers/finite_difference/two_factor/variance/variance.hpp"

namespace variate::finite_difference::two_factor {
namespace {

constexpr double covered_deviations = 5.5;
/// A price is a martingale, so it rises by a factor of e^this no more often than once in e^this.
constexpr double longest_reach = 17;

AxisShape variance_axis(const Dynamics& dynamics, double maturity) {
  const double today = initial_variance(dynamics);
  if (const auto& lognormal = dynamics.lognormal_variance) {
    const double deviation = std::max(lognormal->xi * std::sqrt(maturity), 0.02);
    const double centre = std::log(today);
    const double reach = covered_deviations * deviation;
    return {{centre - std::min(reach + 0.5 * deviation * deviation, longest_reach)},
            {centre + std::min(reach, longest_reach)},
            {{centre, std::min(2 * deviation, 3.0)}}};
  }
  const SquareRootVariance& process = *dynamics.square_root_variance;
  const VarianceLevels levels = variance_levels(dynamics, maturity, covered_deviations + 0.5);
  // The further Feller's condition is from holding, the more of its time the variance spends near
  // 0.
  const double typical = variance_levels(dynamics, maturity, 1).high;
  const double crowding = std::min(levels.mean / typical, 1.0);
  const double top = std::max(levels.high, 1.5 * std::max(process.v0, levels.mean));
  // The second cluster takes nodes away from the variances that are seldom reached.
  return {{0, false},
          {top},
          {{0, std::max(crowding * crowding, 0.01) * levels.mean},
           {0, variance_levels(dynamics, maturity, 2).high, -0.6}}};
}

/// The moves of the log price.
struct Spread {
  /// A typical one, over the whole life.
  double deviation;
  /// One too rare to matter.
  double reach;
};

Spread spread_of(const Problem& problem) {
  const double maturity = problem.maturity();
  const VarianceLevels levels = variance_levels(problem.dynamics, maturity, 2);
  double jumped = 0;
  double largest_jump = 0;
  if (const auto* jumps = problem.dynamics.jumps_of<NormalJumps>()) {
    jumped = jumps->intensity * (jumps->mean * jumps->mean + jumps->deviation * jumps->deviation);
    if (jumps->intensity > 0) largest_jump = std::abs(jumps->mean) + 4 * jumps->deviation;
  }
  const double high = std::sqrt((levels.high + jumped) * maturity);
  // A formula may grow faster than the price.
  const double growth = problem.product.payoff.is_formula() ? 2 : 0.5;
  return {
      std::clamp(std::sqrt(std::max(levels.mean, 0.01 * jumped) * maturity), 1e-4, 2.0),
      std::clamp(high * (covered_deviations + growth * high) + largest_jump, 1e-3, longest_reach)};
}

/// The prices within reach, and the number that they all exceed.
struct Coverage {
  PriceRange range;
  double offset = 0;
};

Coverage coverage_of(const Problem& problem, double reach) {
  const Underlying underlying = problem.underlying();
  const double state = underlying.initial_state();
  PriceRange states{state * std::exp(-reach), state * std::exp(reach)};
  // Below this a price that cash dividends have all but ruined is worth a linear amount.
  const double ruin = 0.01 * states.low;
  Coverage coverage{{underlying.spot(), underlying.spot()}};
  const auto cover = [&](PriceMap map) {
    coverage.range = {std::min(coverage.range.low, map.price(states.low)),
                      std::max(coverage.range.high, map.price(states.high))};
    coverage.offset = std::min(coverage.offset, map.shift);
  };
  for (const Segment& segment : time_grid_of(one_factor_view(problem), schedule_of(problem))) {
    cover(segment.start_map);
    const double growth = std::exp(segment.carry * segment.length());
    states = {states.low * growth, states.high * growth};
    cover(segment.map_at(segment.end));
    if (segment.event.fall > 0) states.low = std::max(states.low - segment.event.fall, ruin);
  }
  // Nodes that crowded at the lowest shift would be far too close while the shift is higher.
  coverage.offset *= 2;
  return coverage;
}

double shortest_gap(const std::vector<double>& dates) {
  double gap = dates.front();
  for (std::size_t index = 1; index < dates.size(); ++index) {
    gap = std::min(gap, dates[index] - dates[index - 1]);
  }
  return gap;
}

}  // namespace

double initial_variance(const Dynamics& dynamics) {
  return dynamics.lognormal_variance ? dynamics.lognormal_variance->v0
                                     : dynamics.square_root_variance->v0;
}

VarianceLevels variance_levels(const Dynamics& dynamics, double time, double deviations) {
  if (const auto& lognormal = dynamics.lognormal_variance) {
    return {lognormal->v0,
            lognormal->v0 * std::exp(std::min(deviations * lognormal->xi * std::sqrt(time), 30.0))};
  }
  const SquareRootVariance& process = *dynamics.square_root_variance;
  const double decay = process.kappa * time;
  const double memory = decay > 1e-8 ? -std::expm1(-decay) / decay : 1;
  const double mean = std::max(process.theta + (process.v0 - process.theta) * memory, 1e-10);
  // The root of the variance has nearly normal tails, of this deviation.
  const double deviation = 0.5 * process.xi * std::sqrt(memory * time);
  const double last = process.theta + (process.v0 - process.theta) * std::exp(-decay);
  const double root = std::sqrt(std::max({process.v0, last, mean})) + deviations * deviation;
  return {mean, root * root};
}

Layout variance_layout(const Problem& problem, const std::vector<Layout::Period>& periods) {
  const Product& product = problem.product;
  const double maturity = problem.maturity();
  const Spread spread = spread_of(problem);
  const Coverage coverage = coverage_of(problem, spread.reach);
  const PriceRange range = coverage.range;
  const auto place = [&](double price) { return std::log(price - coverage.offset); };
  const auto is_covered = [&](double price) { return price > range.low && price < range.high; };
  const auto deviation_over = [&](double time) {
    return spread.deviation * std::max(std::sqrt(time / maturity), 1e-3);
  };

  Layout layout{.first = {{place(range.low)}, {place(range.high)}},
                .second = variance_axis(problem.dynamics, maturity),
                .price_offset = coverage.offset,
                .is_second_logarithmic = problem.dynamics.lognormal_variance.has_value()};
  AxisShape& axis = layout.first;
  const double spot = place(problem.market.spot);
  axis.clusters.push_back(
      {spot, 0.7 * deviation_over(periods.front().end + periods.front().age), 0.5});
  const double variance = initial_variance(problem.dynamics);
  const double mean = variance_levels(problem.dynamics, maturity, 0).mean;
  layout.around_today = {{{spot, 0.08 * spread.deviation, 0.7},
                          layout.is_second_logarithmic
                              ? Cluster{std::log(variance), 0.2, 0.3}
                              : Cluster{variance, 0.2 * std::max(variance, mean), 0.4}}};
  // Drift and dividends carry the price along a path, which may be many deviations long.
  const double forward = std::max(problem.underlying().forward(maturity), range.low);
  const double path = std::clamp(place(forward) - spot, -5.0, 5.0);
  if (std::abs(path) > spread.deviation) {
    axis.clusters.push_back({spot + 0.5 * path, 0.5 * std::abs(path),
                             std::min(std::abs(path) / spread.deviation - 1, 4.0)});
  }

  const GridProblem view =
      one_factor_view(problem, PriceRange{std::max(range.low, 1e-9 * range.high), range.high});
  std::vector<double> breaks = view.breaks;
  std::erase_if(breaks, [&](double price) { return !is_covered(price) || price <= 0; });
  if (breaks.size() > 8) breaks.clear();
  for (const double price : breaks) {
    const double width = (product.payoff.is_vanilla() ? 0.4 : 0.2) * spread.deviation;
    axis.clusters.push_back({place(price), width, 0.5 / std::sqrt(breaks.size())});
  }
  for (const Corner& corner : view.corners) layout.kinks.push_back(corner.price);

  for (const BarrierLevel& barrier : product.barriers) {
    if (!is_covered(barrier.level)) continue;
    const double level = place(barrier.level);
    if (!product.is_monitored_continuously()) {
      axis.clusters.push_back(
          {level, 0.3 * deviation_over(shortest_gap(product.observations)), 0.7});
      // At a low variance its jump hardly spreads between dates, so every size should meet it
      // alike.
      axis.anchors.push_back(level);
      continue;
    }
    axis.clusters.push_back({level, 0.1 * spread.deviation, 0.5});
    layout.kinks.push_back(barrier.level);
    // A knock-in's vanilla lives past the barrier, and jumps land there.
    if (product.knock == Knock::out && !problem.dynamics.jumps) {
      (barrier.is_up() ? axis.high : axis.low) = {level, false};
    }
  }

  std::sort(layout.kinks.begin(), layout.kinks.end());
  for (const double kink : layout.kinks) axis.anchors.push_back(place(kink));
  std::sort(axis.anchors.begin(), axis.anchors.end());
  // The exercise boundary starts at the strike, so every size should meet it alike.
  if (product.is_american() && axis.anchors.empty() && breaks.size() == 1) {
    axis.anchors.push_back(place(breaks.front()));
  }
  return layout;
}

}  // namespace variate::finite_difference::two_factor
