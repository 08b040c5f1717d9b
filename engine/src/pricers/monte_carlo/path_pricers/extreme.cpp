#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"
#include "pricers/monte_carlo/paths/bridge.hpp"

// The running maximum or minimum. Monitored continuously, each step's extreme is drawn from its
// Brownian bridge (Glasserman 2004, section 6.4), with any jump at the end of the step. That is
// exact under Black-Scholes with no cash dividends, and otherwise has a bias that falls with the
// step.

namespace variate::monte_carlo {
namespace {

using simd::Pair;
using simd::splat;

/// How far a bridge that moves by `move` goes towards `side`, by inverting its distribution at
/// `uniform`. `leverage` corrects for a variance that moves with the price, as for a barrier.
inline Pair bridge_extreme(double side, Pair move, Pair variance, double leverage, Pair uniform) {
  const Pair exponential = -simd::log(uniform);
  const Pair correction = 0.25 * side * leverage * exponential;
  const Pair range =
      correction + simd::sqrt(correction * correction + move * move + 2.0 * variance * exponential);
  return 0.5 * (move + side * range);
}

class ExtremePricer final : public PathPricer {
 public:
  ExtremePricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        continuous_(problem.product.is_monitored_continuously()),
        floating_strike_(problem.product.floating_strike),
        strike_(problem.product.payoff.strike()),
        side_(problem.product.extreme == RunningExtreme::highest ? 1 : -1),
        so_far_(problem.product.past_extreme.value_or(-side_ * HUGE_VAL)) {}

 private:
  void update(int date, const Paths& paths, Generator& generator) override {
    if (date == 0) extremes_.fill(side_ * so_far_);
    const bool observed = date == 0 || continuous_ || grid_[date].observed;
    if (!observed && date < last_) return;
    const Lanes& prices = price_path_.read(date, paths);
    if (continuous_ && paths.elasticity) {
      cross_step(
          date, prices, paths, generator, [&](int lane, Pair start, Pair move, Pair uniform) {
            return simd::exp(start) * displaced_extreme(paths.elasticity->pair(lane), move,
                                                        paths.step_variance.pair(lane), uniform);
          });
    } else if (continuous_) {
      cross_step(
          date, prices, paths, generator, [&](int lane, Pair start, Pair move, Pair uniform) {
            return simd::exp(start + bridge_extreme(side_, move, paths.step_variance.pair(lane),
                                                    paths.leverage, uniform));
          });
    }
    for (int lane = 0; observed && lane < block_size; lane += 2) include(lane, prices.pair(lane));
    if (date < last_) return;
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) {
      const double strike = floating_strike_ ? prices[lane] : strike_;
      values_[lane] = discount * std::max(extremes_[lane] - side_ * strike, 0.0);
    }
  }

  void include(int lane, Pair prices) {
    extremes_.set(lane, simd::max(side_ * prices, extremes_.pair(lane)));
  }

  /// `extreme_state` takes a lane, the log state at the start, its move and a uniform.
  void cross_step(int date, const Lanes& prices, const Paths& paths, Generator& generator,
                  const auto& extreme_state) {
    const double shift = price_path_.market(date).map.shift;
    const bool moved = grid_[date].span > 0;
    const double middle_shift =
        moved ? 0.5 * (price_path_.market(date - 1).map.shift + shift) : shift;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair start = log_states_.pair(lane);
      log_states_.set(lane, floored_log(prices.pair(lane) - shift));
      if (!moved) continue;
      const Pair move = log_states_.pair(lane) - paths.jump.pair(lane) - start;
      const Pair uniform{generator.uniform(), generator.uniform()};
      include(lane, extreme_state(lane, start, move, uniform) + middle_shift);
    }
  }

  /// Over the state at the start of the step.
  [[nodiscard]] Pair displaced_extreme(Pair elasticity, Pair log_move, Pair variance,
                                       Pair uniform) const {
    const DisplacedDiffusion diffusion(elasticity);
    const Pair move = diffusion.coordinate(simd::exp(log_move));
    // The model has already drawn whether the path touched 0, and ended it there if it did.
    if (side_ < 0) uniform += (1.0 - uniform) * diffusion.absorption_chance(move, variance);
    return simd::max(diffusion.ratio(bridge_extreme(side_, move, variance, 0, uniform)), splat(0));
  }

  bool continuous_;
  bool floating_strike_;
  double strike_;
  /// +1 where the contract pays on the highest price, and −1 on the lowest.
  double side_;
  /// The extreme before today.
  double so_far_;
  /// The greatest of side·price so far.
  Lanes extremes_{};
  Lanes log_states_{};
};

}  // namespace

PathPricerPointer extreme_pricer(const Problem& problem, const TimeGrid& grid) {
  return std::make_unique<ExtremePricer>(problem, grid);
}

}  // namespace variate::monte_carlo
