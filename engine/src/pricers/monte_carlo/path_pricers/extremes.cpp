#include <algorithm>
#include <cmath>

#include "math/distributions.hpp"
#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"
#include "products/payoff.hpp"

// Barriers and lookbacks. Monitored continuously, they take the logarithm of the state between two
// dates as a Brownian bridge, with any jump at its end.
//
// Where the variance moves with the price, a path that goes out to a level and back meets another
// variance than one that goes straight. On average it is a quarter of its whole journey further
// out, and allowing for that removes the bridge's error of first order.

namespace variate::monte_carlo {
namespace {

using simd::Pair;
using simd::splat;

/// Weights each path by its chance of not having breached, which is smoother than drawing whether
/// it did.
class BarrierPricer final : public PathPricer {
 public:
  BarrierPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        barrier_(*problem.product.barrier()),
        knocks_out_(problem.product.knock == Knock::out),
        continuous_(problem.product.is_monitored_continuously()),
        payoff_(problem.product.payoff),
        rebate_at_breach_(knocks_out_ ? barrier_.rebate : 0) {}

 private:
  void update(int date, const Paths& paths, Generator& generator) override {
    if (date == 0) survival_.fill(1);
    if (!continuous_ && !grid_[date].observed) return;
    const Lanes& prices = price_path_.read(date, paths);
    if (continuous_) cross_step(date, prices, paths, generator);
    const double discount = price_path_.market(date).discount;
    const double side = barrier_.is_up() ? 1 : -1;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair lost = simd::select(side * (prices.pair(lane) - barrier_.level) >= 0,
                                     survival_.pair(lane), splat(0));
      values_.set(lane, values_.pair(lane) + lost * (rebate_at_breach_ * discount));
      survival_.set(lane, survival_.pair(lane) - lost);
    }
    if (date < last_) return;
    for (int lane = 0; lane < block_size; ++lane) {
      const double payoff = payoff_(prices[lane]);
      const double alive = survival_[lane];
      values_[lane] += discount * (knocks_out_ ? alive * payoff
                                               : alive * barrier_.rebate + (1 - alive) * payoff);
    }
  }

  void cross_step(int date, const Lanes& prices, const Paths& paths, Generator& generator) {
    const double shift = price_path_.market(date).map.shift;
    const double side = barrier_.is_up() ? 1 : -1;
    const Pair log_level = floored_log(splat(barrier_.level - shift));
    const bool moved = grid_[date].span > 0;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair start = gaps_.pair(lane);
      gaps_.set(lane, side * (log_level - floored_log(prices.pair(lane) - shift)));
      if (!moved) continue;
      const Pair end = gaps_.pair(lane) + side * paths.jump.pair(lane);
      const Pair detour = 0.25 * side * paths.leverage * (start + end);
      const Pair variance = simd::max(paths.step_variance.pair(lane) + detour, splat(1e-100));
      const Pair exponent = simd::min(-2.0 * start * end / variance, splat(0));
      // The cut keeps far paths out of subnormal arithmetic.
      const Pair chance = simd::select(exponent > -300, simd::exp(exponent), splat(0));
      const Pair lost = survival_.pair(lane) * chance;
      survival_.set(lane, survival_.pair(lane) - lost);
      for (int half = 0; half < 2 && rebate_at_breach_ > 0; ++half) {
        Generator own = generator.split();
        if (lost[half] == 0) continue;
        values_[lane + half] +=
            lost[half] * rebate_at_breach_ *
            discount_at_breach(date, start[half], end[half], variance[half], own);
      }
    }
  }

  /// Given a breach, the time before it over the time after it is inverse Gaussian.
  double discount_at_breach(int date, double start, double end, double variance,
                            Generator& generator) const {
    const double near = std::max(start, 1e-50);
    const double far = std::max(std::abs(end), 1e-50);
    const double odds = near / far * draw_inverse_gaussian(variance / (near * far), generator);
    const double before = price_path_.market(date - 1).discount;
    return before * std::pow(price_path_.market(date).discount / before, odds / (1 + odds));
  }

  BarrierLevel barrier_;
  bool knocks_out_;
  bool continuous_;
  Payoff payoff_;
  double rebate_at_breach_;
  Lanes survival_{};
  /// The distance from the barrier in the logarithm of the state. Positive on the safe side.
  Lanes gaps_{};
};

class ExtremePricer final : public PathPricer {
 public:
  ExtremePricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        continuous_(problem.product.is_monitored_continuously()),
        floating_strike_(problem.product.floating_strike),
        strike_(problem.product.payoff.strike()),
        side_(problem.product.extreme == RunningExtreme::highest ? 1 : -1) {}

 private:
  void update(int date, const Paths& paths, Generator& generator) override {
    if (date == 0) extremes_.fill(-HUGE_VAL);
    if (date > 0 && !continuous_ && !grid_[date].observed) return;
    const Lanes& prices = price_path_.read(date, paths);
    if (continuous_) cross_step(date, prices, paths, generator);
    for (int lane = 0; lane < block_size; lane += 2) reach(lane, prices.pair(lane));
    if (date < last_) return;
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) {
      const double strike = floating_strike_ ? prices[lane] : strike_;
      values_[lane] = discount * std::max(extremes_[lane] - side_ * strike, 0.0);
    }
  }

  void reach(int lane, Pair prices) {
    extremes_.set(lane, simd::max(side_ * prices, extremes_.pair(lane)));
  }

  /// Draws the bridge's extreme by inverting its distribution.
  void cross_step(int date, const Lanes& prices, const Paths& paths, Generator& generator) {
    const double shift = price_path_.market(date).map.shift;
    const bool moved = grid_[date].span > 0;
    const double middle_shift =
        moved ? 0.5 * (price_path_.market(date - 1).map.shift + shift) : shift;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair start = log_states_.pair(lane);
      log_states_.set(lane, floored_log(prices.pair(lane) - shift));
      if (!moved) continue;
      const Pair move = log_states_.pair(lane) - paths.jump.pair(lane) - start;
      const Pair depth = -simd::log(Pair{generator.uniform(), generator.uniform()});
      const Pair lean = 0.25 * side_ * paths.leverage * depth;
      const Pair range = lean + simd::sqrt(lean * lean + move * move +
                                           2.0 * paths.step_variance.pair(lane) * depth);
      reach(lane, simd::exp(start + 0.5 * (move + side_ * range)) + middle_shift);
    }
  }

  bool continuous_;
  bool floating_strike_;
  double strike_;
  /// +1 where the contract pays on the highest price, and −1 on the lowest.
  double side_;
  /// The greatest of side·price so far.
  Lanes extremes_{};
  Lanes log_states_{};
};

}  // namespace

PathPricerPointer barrier_pricer(const Problem& problem, const TimeGrid& grid) {
  return std::make_unique<BarrierPricer>(problem, grid);
}

PathPricerPointer extreme_pricer(const Problem& problem, const TimeGrid& grid) {
  return std::make_unique<ExtremePricer>(problem, grid);
}

}  // namespace variate::monte_carlo
