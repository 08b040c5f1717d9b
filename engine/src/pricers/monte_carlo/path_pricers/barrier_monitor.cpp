#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"

#include <algorithm>
#include <cmath>

#include "math/distributions.hpp"
#include "pricers/monte_carlo/paths/bridge.hpp"

// A continuous barrier is crossed between two dates with the chance that a Brownian bridge gives.
// Any jump comes at the end of the step. The result is exact under Black-Scholes with no cash
// dividends, and otherwise has a bias that falls with the step.

namespace variate::monte_carlo {
namespace {

using simd::Pair;
using simd::splat;

/// The share of a step that has passed at a breach. Given one, the time before it over the time
/// after it is inverse Gaussian.
double draw_time_of_breach(double start, double end, double variance, Generator& generator) {
  const double near = std::max(start, 1e-50);
  const double far = std::max(std::abs(end), 1e-50);
  const double odds = near / far * draw_inverse_gaussian(variance / (near * far), generator);
  return odds / (1 + odds);
}

}  // namespace

BarrierMonitor::BarrierMonitor(const Problem& problem, const TimeGrid& grid)
    : grid_(grid),
      continuous_(problem.product.is_monitored_continuously()),
      level_(problem.product.barrier()->level),
      side_(problem.product.barrier()->is_up() ? 1 : -1),
      rebate_(problem.product.knock == Knock::out ? problem.product.barrier()->rebate : 0) {
  if (problem.product.is_american()) exercise_ = problem.product.exercise_payoff();
}

void BarrierMonitor::restart() {
  survival_.fill(1);
  rebates_.fill(0);
}

void BarrierMonitor::observe(int date, const Paths& paths, const PricePath& price_path,
                             Generator& generator) {
  if (continuous_) cross_step(date, paths, price_path, generator);
  const Lanes& prices = price_path.prices();
  const double discount = price_path.market(date).discount;
  const bool american = exercise_.has_value();
  for (int lane = 0; lane < block_size; lane += 2) {
    const Pair lost =
        simd::select(side_ * (prices.pair(lane) - level_) >= 0, survival_.pair(lane), splat(0));
    Pair paid = splat(rebate_);
    if (american && simd::sum(lost) > 0)
      paid = Pair{paid_at_breach(prices[lane]), paid_at_breach(prices[lane + 1])};
    rebates_.set(lane, rebates_.pair(lane) + lost * (paid * discount));
    survival_.set(lane, survival_.pair(lane) - lost);
  }
}

/// Where the variance moves with the price, a path that goes out to the level and back meets
/// another variance than one that goes straight. On average it is a quarter of its whole journey
/// further out, and allowing for that removes the bridge's error of first order.
inline BarrierMonitor::Crossing BarrierMonitor::lognormal_crossing(int lane, const Paths& paths,
                                                                   Pair start, Pair end) const {
  const Pair before_jump = end + side_ * paths.jump.pair(lane);
  const Pair correction = 0.25 * side_ * paths.leverage * (start + before_jump);
  const Pair variance = simd::max(paths.step_variance.pair(lane) + correction, splat(1e-100));
  return {start, before_jump, variance, crossing_chance(start, before_jump, variance)};
}

BarrierMonitor::Crossing BarrierMonitor::displaced_crossing(int lane, const Paths& paths,
                                                            Pair start, Pair end,
                                                            double log_level) const {
  const DisplacedDiffusion diffusion(paths.elasticity->pair(lane));
  const Pair log_ratio_of_level = side_ * start + (log_level - log_level_);
  const Pair move = diffusion.coordinate(simd::exp(log_ratio_of_level - side_ * end));
  Crossing crossing{side_ * diffusion.coordinate(simd::exp(side_ * start)),
                    side_ * (diffusion.coordinate(simd::exp(log_ratio_of_level)) - move),
                    paths.step_variance.pair(lane), Pair{}};
  crossing.chance = crossing_chance(crossing.start, crossing.end, crossing.variance);
  if (side_ > 0) return crossing;
  // The model has already drawn whether the path touched 0, which lies beyond a lower barrier.
  const Pair absorption = diffusion.absorption_chance(move, crossing.variance);
  const Pair given_not_absorbed =
      simd::max(crossing.chance - absorption, splat(0)) / simd::max(1.0 - absorption, splat(1e-12));
  crossing.chance = simd::select(end > 0, given_not_absorbed, splat(1));
  return crossing;
}

void BarrierMonitor::cross_step(int date, const Paths& paths, const PricePath& price_path,
                                Generator& generator) {
  const Lanes& prices = price_path.prices();
  const double shift = price_path.market(date).map.shift;
  const double log_level = floored_log(splat(level_ - shift))[0];
  const bool displaced = paths.elasticity.has_value();
  // Escrowed dividends can hold the price above a lower barrier, even at a state of 0.
  const bool can_cross = grid_[date].span > 0 && !(displaced && side_ < 0 && level_ < shift);
  const double paid = paid_at_breach(level_);
  const double discount_before = price_path.market(std::max(date - 1, 0)).discount;
  const double step_discount = price_path.market(date).discount / discount_before;
  for (int lane = 0; lane < block_size; lane += 2) {
    const Pair start = gaps_.pair(lane);
    const Pair end = side_ * (log_level - floored_log(prices.pair(lane) - shift));
    gaps_.set(lane, end);
    if (!can_cross) continue;
    const Crossing crossing = displaced ? displaced_crossing(lane, paths, start, end, log_level)
                                        : lognormal_crossing(lane, paths, start, end);
    const Pair lost = survival_.pair(lane) * crossing.chance;
    survival_.set(lane, survival_.pair(lane) - lost);
    for (int half = 0; half < 2 && paid != 0; ++half) {
      Generator own = generator.split();
      if (lost[half] == 0) continue;
      const double when = draw_time_of_breach(crossing.start[half], crossing.end[half],
                                              crossing.variance[half], own);
      rebates_[lane + half] +=
          lost[half] * paid * (discount_before * std::pow(step_discount, when));
    }
  }
  log_level_ = log_level;
}

}  // namespace variate::monte_carlo
