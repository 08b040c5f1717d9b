#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/controls/hedge/delta_hedge.hpp"
#include "pricers/monte_carlo/controls/linear_payoff.hpp"

// Rough closed forms for the deltas of averages, extremes and baskets. Each is a forward times the
// chance that the forward will count, under a constant volatility.

namespace variate::monte_carlo {
namespace {

using simd::Pair;
using simd::splat;

/// Page's (1977) logistic curve, within 2e-4 of the normal distribution function.
Pair rough_normal_cdf(const QuickExp& quick_exp, Pair x) {
  x = simd::min(simd::max(splat(-8), x), splat(8));
  return 1.0 / (1.0 + quick_exp(x * (-1.5976 - 0.070566 * x * x)));
}

/// Black's d1 where the forward and the strike may have either sign.
Pair rough_d1(Pair forward, Pair strike, double deviation) {
  const Pair middle = 0.5 * (simd::abs(forward) + simd::abs(strike)) + 1e-100;
  const Pair ratio = (forward - strike) / middle;
  // The first two terms of the logarithm of their quotient.
  return ratio * (1.0 + ratio * ratio / 12.0) * (1 / deviation) + 0.5 * deviation;
}

double floored_root(double variance) { return std::sqrt(std::max(variance, 1e-16)); }

/// The fixings to come are one lognormal amount. With an average strike they are a normal one,
/// since the final price and the average nearly cancel.
class AverageHedge final : public DeltaHedge {
 public:
  AverageHedge(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : DeltaHedge(problem, grid, target),
        payoff_(problem, grid),
        floating_(problem.product.floating_strike),
        to_come_(grid.size()),
        variances_(grid.size()) {
    const std::vector<double> steps = mean_step_variances(problem, grid);
    for (int date = last_; date > 0; --date) {
      const double exposed = to_come_[date - 1] = to_come_[date] + payoff_.loading(date);
      variances_[date - 1] = variances_[date] + exposed * exposed * steps[date];
    }
  }

 private:
  void set_exposures(int date, const Paths& paths, Generator& /*generator*/,
                     std::vector<Lanes>& exposures) override {
    if (date == 0) known_.fill(payoff_.constant);
    const QuickExp quick_exp = exp_;
    const double loading = payoff_.loading(date);
    const double to_come = to_come_[date];
    const double spread = std::sqrt(variances_[date]) + 1e-100;
    const double deviation = std::max(spread / (std::abs(to_come) + 1e-100), 1e-8);
    const double sign = payoff_.sign;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair growth = quick_exp(paths.log_growth[0].pair(lane)) + 1e-100;
      const Pair known = known_.pair(lane) + loading * growth;
      known_.set(lane, known);
      const Pair forward = to_come * growth;
      Pair exposure;
      if (floating_) {
        const Pair d = (forward + known) / (spread * growth);
        exposure = sign * forward * rough_normal_cdf(quick_exp, sign * d) +
                   0.4 * spread * growth * quick_exp(simd::max(splat(-40), -0.5 * d * d));
      } else {
        const Pair d = simd::select(known < 0, rough_d1(forward, -known, deviation), splat(8));
        exposure = sign * forward * rough_normal_cdf(quick_exp, sign * d);
      }
      exposures[0].set(lane, payoff_.discount * exposure);
    }
  }

  LinearPayoff payoff_;
  bool floating_;
  /// After each date, the sum of the loadings, and the variance of what they weigh.
  std::vector<double> to_come_;
  std::vector<double> variances_;
  Lanes known_{};
};

/// By reflection, a path passes a level twice as often as it ends beyond it. The dates see less of
/// the extreme than there is, by Broadie, Glasserman and Kou's (1997) share of a step.
class ExtremeHedge final : public DeltaHedge {
 public:
  ExtremeHedge(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : DeltaHedge(problem, grid, target),
        side_(problem.product.extreme == RunningExtreme::highest ? 1 : -1),
        floating_(problem.product.floating_strike),
        continuous_(problem.product.is_monitored_continuously()),
        first_(side_ * problem.product.past_extreme.value_or(problem.market.spot)),
        steps_(mean_step_variances(problem, grid)),
        variances_(grid.size()) {
    if (!floating_) first_ = std::max(first_, side_ * problem.product.payoff.strike());
    for (int date = last_; date > 0; --date) variances_[date - 1] = variances_[date] + steps_[date];
    if (continuous_) return;
    shortfall_ = unseen_share * std::sqrt(variances_[0] / problem.product.observations.size());
  }

 private:
  static constexpr double unseen_share = 0.5826;

  void set_exposures(int date, const Paths& paths, Generator& /*generator*/,
                     std::vector<Lanes>& exposures) override {
    if (date == 0) extremes_.fill(first_);
    const QuickExp quick_exp = exp_;
    const Lanes& prices = price_path_.read(date, paths);
    const double deviation = floored_root(variances_[date]);
    const double carry =
        std::log(price_path_.expected_state(last_) / price_path_.expected_state(date));
    const double drift = side_ * 0.5 * (carry - 0.5 * variances_[date]);
    const double reach = 2 * std::exp(0.5 * variances_[date] + side_ * (drift - shortfall_));
    const double discount = price_path_.market(last_).discount;
    const double forward = floating_ ? std::exp(carry) : 0;
    const double seen =
        side_ * std::exp(continuous_ ? side_ * unseen_share * std::sqrt(steps_[date]) : 0);
    const bool observed = continuous_ || grid_[date].observed;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair price = simd::max(prices.pair(lane), splat(1e-100));
      if (observed) extremes_.set(lane, simd::max(extremes_.pair(lane), seen * price));
      const Pair distance =
          simd::max(side_ * floored_log(side_ * extremes_.pair(lane) / price), splat(0));
      const Pair passes = rough_normal_cdf(
          quick_exp, side_ * deviation + (drift - shortfall_ - distance) * (1 / deviation));
      exposures[0].set(lane, discount * side_ * price * (reach * passes - forward));
    }
  }

  /// +1 for the highest price. An extreme is kept times this, and a fixed strike is one more.
  double side_;
  bool floating_;
  bool continuous_;
  double first_;
  std::vector<double> steps_;
  /// From each date to maturity.
  std::vector<double> variances_;
  double shortfall_ = 0;
  Lanes extremes_{};
};

/// A sum is one lognormal amount less another. The best or worst is a p-norm of the forwards, which
/// shares the exposure out much as each one's chance of leading does.
class BasketHedge final : public DeltaHedge {
 public:
  BasketHedge(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : DeltaHedge(problem, grid, target),
        payoff_(problem.product.payoff),
        combine_(problem.product.basket->kind) {
    const CorrelatedAssets& model = *problem.dynamics.correlated_assets;
    const std::size_t assets = price_path_.assets();
    double sum_variance = 0;
    double sides = std::abs(payoff_.strike());
    double own = 0;
    for (std::size_t i = 0; i < assets; ++i) {
      const double forward = price_path_.expected_state(last_, i);
      sides += std::abs(forward);
      own += model.volatilities[i] * model.volatilities[i] / assets;
      for (std::size_t j = 0; j < assets; ++j) {
        const double covariance =
            model.volatilities[i] * model.volatilities[j] * model.correlation[i][j];
        sum_variance += forward * covariance * price_path_.expected_state(last_, j);
        gap_variance_ += (model.volatilities[i] * model.volatilities[i] - covariance) /
                         std::max(assets * (assets - 1.0), 1.0);
      }
    }
    variance_ = combine_ == Combine::sum ? 4 * sum_variance / (sides * sides + 1e-200) : own;
  }

 private:
  void set_exposures(int date, const Paths& paths, Generator& /*generator*/,
                     std::vector<Lanes>& exposures) override {
    price_path_.read(date, paths);
    price_path_.project(last_, forwards_);
    const double left = grid_[last_].time - grid_[date].time;
    if (combine_ == Combine::sum) {
      share_sum(exposures);
    } else {
      share_by_lead(left, paths, exposures);
    }
    const QuickExp quick_exp = exp_;
    const double deviation = floored_root(variance_ * left);
    const double sign = payoff_.sign();
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair d = rough_d1(forwards_.pair(lane) - shorts_.pair(lane),
                              payoff_.strike() - shorts_.pair(lane), deviation);
      const Pair delta =
          price_path_.market(last_).discount * sign * rough_normal_cdf(quick_exp, sign * d);
      for (Lanes& exposure : exposures) exposure.set(lane, delta * exposure.pair(lane));
    }
  }

  void share_sum(std::vector<Lanes>& exposures) {
    shorts_.fill(0);
    for (std::size_t asset = 0; asset < exposures.size(); ++asset) {
      const double forward = price_path_.expected_state(last_, asset);
      exposures[asset].fill(0);
      exposures[asset].add(forward, price_path_.growth(asset));
      if (forward < 0) shorts_.add(1, exposures[asset]);
    }
  }

  void share_by_lead(double left, const Paths& paths, std::vector<Lanes>& exposures) {
    const QuickExp quick_exp = exp_;
    const double power = std::max(1.3 / floored_root(gap_variance_ * left), 1.0);
    Lanes leaders;
    Lanes totals;
    totals.fill(1e-100);
    for (int lane = 0; lane < block_size; lane += 2) {
      leaders.set(lane, floored_log(simd::abs(forwards_.pair(lane))));
    }
    for (std::size_t asset = 0; asset < exposures.size(); ++asset) {
      const double log_forward =
          std::log(std::abs(price_path_.expected_state(last_, asset)) + 1e-300);
      for (int lane = 0; lane < block_size; lane += 2) {
        const Pair lag = paths.log_growth[asset].pair(lane) + log_forward - leaders.pair(lane);
        exposures[asset].set(lane, quick_exp(simd::max(splat(-40), -power * simd::abs(lag))));
      }
      totals.add(1, exposures[asset]);
    }
    const double root = (combine_ == Combine::max ? 1 : -1) / power;
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair norm = forwards_.pair(lane) * quick_exp(root * simd::log(totals.pair(lane)));
      forwards_.set(lane, norm);
      for (Lanes& exposure : exposures)
        exposure.set(lane, exposure.pair(lane) * (norm / totals.pair(lane)));
    }
  }

  Payoff payoff_;
  Combine combine_;
  /// For a year: of the combination's logarithm, and half that of the gap between two assets'.
  double variance_ = 0;
  double gap_variance_ = 0;
  Lanes forwards_{};
  /// The part of a sum's forward that is negative.
  Lanes shorts_{};
};

}  // namespace

PathPricerPointer delta_hedge_pricer(const Problem& problem, const TimeGrid& grid,
                                     const PathPricer& target) {
  const Product& product = problem.product;
  if (product.basket) return std::make_unique<BasketHedge>(problem, grid, target);
  if (product.average) return std::make_unique<AverageHedge>(problem, grid, target);
  if (product.extreme) return std::make_unique<ExtremeHedge>(problem, grid, target);
  return tabulated_hedge(problem, grid, target);
}

}  // namespace variate::monte_carlo
