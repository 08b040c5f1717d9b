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

/// Past this variance over its squared width, no path stays in a corridor.
constexpr double most_corridor_variance = 12;

/// The share of a step that has passed at a breach. Given one, the time before it over the time
/// after it is inverse Gaussian.
double draw_time_of_breach(double start, double end, double variance, Generator& generator) {
  const double near = std::max(start, 1e-50);
  const double far = std::max(std::abs(end), 1e-50);
  const double odds = near / far * draw_inverse_gaussian(variance / (near * far), generator);
  return odds / (1 + odds);
}

/// What a bridge's chance of touching a barrier loses to the paths that touch the opposite one
/// first (Anderson, 1960). `start` and `end` are distances from the barrier, and the
/// widths the corridor's. The end must be on the barrier's safe side.
double chance_of_other_first(double start, double end, double start_width, double end_width,
                             double variance) {
  const double scale = -2 / variance;
  const double drift = start_width * end - end_width * start;
  double sum = 0;
  for (double turns = 1;; ++turns) {
    const double exponent = scale * turns * (turns * start_width * end_width + drift);
    if (!(exponent > -36)) return sum;
    sum += std::exp(exponent) -
           std::exp(scale * (turns * start_width + start) * (turns * end_width + end));
  }
}

/// The chance that a path has not touched the opposite barrier, given that it first touches this
/// one, `start` away, after this much variance. It is the ratio of the two passage densities.
double chance_of_being_first(double start, double width, double variance) {
  if (variance > most_corridor_variance * width * width) return 0;
  const auto image = [&](double distance) {
    return distance / start * std::exp(0.5 * (start * start - distance * distance) / variance);
  };
  double sum = 1;
  for (double shift = 2 * width; shift * (shift - 2 * start) < 72 * variance; shift += 2 * width) {
    sum += image(start + shift) + image(start - shift);
  }
  return std::clamp(sum, 0.0, 1.0);
}

/// Discounts to today from within a step.
struct StepDiscount {
  StepDiscount(const PricePath& price_path, int date)
      : before(price_path.market(std::max(date - 1, 0)).discount),
        across(price_path.market(date).discount / before) {}

  [[nodiscard]] double at(double share) const { return before * std::pow(across, share); }

  double before;
  double across;
};

}  // namespace

class BarrierMonitor::Approach {
 public:
  /// Moves the barrier on to the date. `next` then does the same for its gaps.
  Approach(MonitoredLevel& barrier, const Paths& paths, double shift)
      : gaps_(barrier.gaps),
        paths_(paths),
        side_(barrier.side),
        log_level_before_(barrier.log_level),
        log_level_(floored_log(splat(barrier.level - shift))[0]),
        displaced_(paths.elasticity.has_value()),
        reachable_(!(displaced_ && side_ < 0 && barrier.level < shift)) {
    barrier.log_level = log_level_;
  }

  /// Escrowed dividends can hold the price above a lower barrier, even at a state of 0.
  [[nodiscard]] bool is_reachable() const { return reachable_; }

  void skip(int lane, Pair log_state) { gaps_.set(lane, side_ * (log_level_ - log_state)); }

  [[gnu::always_inline]] Crossing next(int lane, Pair log_state) {
    const Pair start = gaps_.pair(lane);
    skip(lane, log_state);
    const Pair end = gaps_.pair(lane);
    return displaced_ ? displaced_crossing(lane, start, end) : lognormal_crossing(lane, start, end);
  }

 private:
  /// Where the variance moves with the price, a path that goes out to the level and back meets
  /// another variance than one that goes straight. On average it is a quarter of its whole journey
  /// further out, and allowing for that removes the bridge's error of first order.
  [[nodiscard]] Crossing lognormal_crossing(int lane, Pair start, Pair end) const {
    const Pair before_jump = end + side_ * paths_.jump.pair(lane);
    const Pair correction = 0.25 * side_ * paths_.leverage * (start + before_jump);
    const Pair variance = simd::max(paths_.step_variance.pair(lane) + correction, splat(1e-100));
    return {start, before_jump, variance, crossing_chance(start, before_jump, variance)};
  }

  [[nodiscard]] Crossing displaced_crossing(int lane, Pair start, Pair end) const {
    const DisplacedDiffusion diffusion(paths_.elasticity->pair(lane));
    const Pair log_ratio_of_level = side_ * start + (log_level_ - log_level_before_);
    const Pair move = diffusion.coordinate(simd::exp(log_ratio_of_level - side_ * end));
    Crossing crossing{side_ * diffusion.coordinate(simd::exp(side_ * start)),
                      side_ * (diffusion.coordinate(simd::exp(log_ratio_of_level)) - move),
                      paths_.step_variance.pair(lane), Pair{}};
    crossing.chance = crossing_chance(crossing.start, crossing.end, crossing.variance);
    if (side_ > 0) return crossing;
    // The model has already drawn whether the path touched 0, which lies beyond a lower barrier.
    const Pair absorption = diffusion.absorption_chance(move, crossing.variance);
    const Pair given_not_absorbed = simd::max(crossing.chance - absorption, splat(0)) /
                                    simd::max(1.0 - absorption, splat(1e-12));
    crossing.chance = reachable_ ? simd::select(end > 0, given_not_absorbed, splat(1)) : splat(0);
    return crossing;
  }

  Lanes& gaps_;
  const Paths& paths_;
  double side_;
  double log_level_before_;
  double log_level_;
  bool displaced_;
  bool reachable_;
};

BarrierMonitor::BarrierMonitor(const Problem& problem, const TimeGrid& grid)
    : grid_(grid), continuous_(problem.product.is_monitored_continuously()) {
  const Product& product = problem.product;
  const bool knocks_out = product.knock == Knock::out;
  for (const BarrierLevel& barrier : product.barriers) {
    barriers_.push_back(
        {barrier.level, barrier.is_up() ? 1.0 : -1.0, knocks_out ? barrier.rebate : 0});
  }
  if (knocks_out && product.is_american()) exercise_ = product.exercise_payoff();
}

void BarrierMonitor::restart() {
  survival_.fill(1);
  rebates_.fill(0);
}

void BarrierMonitor::observe(int date, const Paths& paths, const PricePath& price_path,
                             Generator& generator) {
  if (continuous_ && barriers_.size() == 1) cross_one(date, paths, price_path, generator);
  if (continuous_ && barriers_.size() == 2) cross_two(date, paths, price_path, generator);
  const Lanes& prices = price_path.prices();
  const double discount = price_path.market(date).discount;
  const bool american = exercise_.has_value();
  for (const MonitoredLevel& barrier : barriers_) {
    const double side = barrier.side;
    const double level = barrier.level;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair lost =
          simd::select(side * (prices.pair(lane) - level) >= 0, survival_.pair(lane), splat(0));
      Pair paid = splat(barrier.rebate);
      if (american && simd::sum(lost) > 0) {
        paid =
            Pair{paid_at_breach(barrier, prices[lane]), paid_at_breach(barrier, prices[lane + 1])};
      }
      rebates_.set(lane, rebates_.pair(lane) + lost * (paid * discount));
      survival_.set(lane, survival_.pair(lane) - lost);
    }
  }
}

void BarrierMonitor::cross_one(int date, const Paths& paths, const PricePath& price_path,
                               Generator& generator) {
  const Lanes& prices = price_path.prices();
  const double shift = price_path.market(date).map.shift;
  Approach approach(barriers_[0], paths, shift);
  const bool can_cross = grid_[date].span > 0 && approach.is_reachable();
  const double paid = paid_at_breach(barriers_[0], barriers_[0].level);
  const StepDiscount discount(price_path, date);
  for (int lane = 0; lane < block_size; lane += 2) {
    const Pair log_state = floored_log(prices.pair(lane) - shift);
    if (!can_cross) {
      approach.skip(lane, log_state);
      continue;
    }
    const Crossing crossing = approach.next(lane, log_state);
    const Pair lost = survival_.pair(lane) * crossing.chance;
    survival_.set(lane, survival_.pair(lane) - lost);
    for (int half = 0; half < 2 && paid != 0; ++half) {
      Generator own = generator.split();
      if (lost[half] == 0) continue;
      const double when = draw_time_of_breach(crossing.start[half], crossing.end[half],
                                              crossing.variance[half], own);
      rebates_[lane + half] += lost[half] * paid * discount.at(when);
    }
  }
}

/// Each barrier's chance of being touched first is known. The date of the touch is drawn as if the
/// other barrier were not there and then weighted for it, which adds noise only to the interest.
void BarrierMonitor::cross_two(int date, const Paths& paths, const PricePath& price_path,
                               Generator& generator) {
  const Lanes& prices = price_path.prices();
  const double shift = price_path.market(date).map.shift;
  std::array approaches{Approach(barriers_[0], paths, shift), Approach(barriers_[1], paths, shift)};
  const std::array paid{paid_at_breach(barriers_[0], barriers_[0].level),
                        paid_at_breach(barriers_[1], barriers_[1].level)};
  const StepDiscount discount(price_path, date);
  const double end_discount = price_path.market(date).discount;
  const auto cross = [&](int lane, const std::array<Crossing, 2>& crossings) {
    const int half = lane % 2;
    Generator own = generator.split();
    if (survival_[lane] == 0) return;
    const double start_width = crossings[0].start[half] + crossings[1].start[half];
    const double end_width = crossings[0].end[half] + crossings[1].end[half];
    const double variance = std::max(paths.step_variance[lane], 1e-100);
    const bool leaves = variance > most_corridor_variance * start_width * end_width;
    std::array<double, 2> first{};
    for (int side = 0; side < 2; ++side) {
      const Crossing& crossing = crossings[side];
      if (leaves) {
        first[side] = 1 - crossing.start[half] / start_width;
      } else if (crossing.end[half] > 0 && crossing.chance[half] > 1e-16) {
        const double lost = chance_of_other_first(crossing.start[half], crossing.end[half],
                                                  start_width, end_width, variance);
        first[side] = std::max(crossing.chance[half] - lost, 0.0);
      }
    }
    for (int side = 0; side < 2; ++side) {
      const Crossing& crossing = crossings[side];
      if (crossing.end[half] <= 0 && crossing.chance[half] > 0) first[side] = 1 - first[1 - side];
      if (paid[side] == 0 || first[side] == 0) continue;
      const double start = std::max(crossing.start[half], 1e-12 * start_width);
      const double when = draw_time_of_breach(start, crossing.end[half], variance, own);
      const double interest = (discount.at(when) - end_discount) * crossing.chance[half] *
                              chance_of_being_first(start, start_width, when * variance);
      rebates_[lane] += survival_[lane] * paid[side] * (first[side] * end_discount + interest);
    }
    const double stays = leaves ? 0 : 1 - first[0] - first[1];
    survival_[lane] *= stays > 1e-14 ? stays : 0;
  };
  for (int lane = 0; lane < block_size; lane += 2) {
    const Pair log_state = floored_log(prices.pair(lane) - shift);
    if (grid_[date].span == 0) {
      for (Approach& approach : approaches) approach.skip(lane, log_state);
      continue;
    }
    const std::array crossings{approaches[0].next(lane, log_state),
                               approaches[1].next(lane, log_state)};
    for (int half = 0; half < 2; ++half) cross(lane + half, crossings);
  }
}

}  // namespace variate::monte_carlo
