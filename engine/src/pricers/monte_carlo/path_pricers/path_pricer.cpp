#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

#include <cmath>

#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"

namespace variate::monte_carlo {
namespace {

/// Pays a function of the final price.
class TerminalPricer final : public PathPricer {
 public:
  TerminalPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid), payoff_(problem.product.payoff) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (date < last_) return;
    const Lanes& prices = price_path_.read(date, paths);
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) values_[lane] = discount * payoff_(prices[lane]);
  }

  Payoff payoff_;
};

class BarrierPricer final : public PathPricer {
 public:
  BarrierPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        monitor_(problem, grid),
        payoff_(problem.product.payoff),
        knocks_out_(problem.product.knock == Knock::out),
        rebate_(problem.product.barrier()->rebate) {}

 private:
  void update(int date, const Paths& paths, Generator& generator) override {
    if (date == 0) monitor_.restart();
    if (!monitor_.monitors(date)) return;
    const Lanes& prices = price_path_.read(date, paths);
    monitor_.observe(date, paths, price_path_, generator);
    if (date < last_) return;
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) {
      const double payoff = payoff_(prices[lane]);
      const double alive = monitor_.survival()[lane];
      values_[lane] =
          monitor_.rebates()[lane] +
          discount * (knocks_out_ ? alive * payoff : alive * rebate_ + (1 - alive) * payoff);
    }
  }

  BarrierMonitor monitor_;
  Payoff payoff_;
  bool knocks_out_;
  double rebate_;
};

class AveragePricer final : public PathPricer {
 public:
  AveragePricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        payoff_(problem.product.payoff),
        geometric_(problem.product.average->geometric),
        known_(known_fixings(problem.product, problem.market.spot)),
        sums_log_growth_(geometric_ && !problem.dynamics.local_volatility &&
                         !Underlying(problem.market, grid.back().time).has_cash()) {
    for (int date = 0; sums_log_growth_ && date <= last_; ++date) {
      if (!grid[date].observed) continue;
      known_.sum += std::log(price_path_.market(date).map.price(price_path_.expected_state(date)));
    }
  }

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (date == 0) sums_.fill(known_.sum);
    if (grid_[date].observed) add_fixing(date, paths);
    if (date < last_) return;
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair mean = sums_.pair(lane) / static_cast<double>(known_.terms);
      const simd::Pair average = geometric_ ? simd::exp(mean) : mean;
      values_.set(lane, discount * simd::max(payoff_.sign() * (average - payoff_.strike()),
                                             simd::splat(0)));
    }
  }

  void add_fixing(int date, const Paths& paths) {
    if (!geometric_) return price_path_.add_prices(date, paths, sums_);
    if (sums_log_growth_) return sums_.add(1, paths.log_growth[0]);
    // At a price of zero or below, the geometric average is zero.
    const Lanes& prices = price_path_.read(date, paths);
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair price = prices.pair(lane);
      sums_.set(lane, sums_.pair(lane) +
                          simd::select(price > 0, floored_log(price), simd::splat(-HUGE_VAL)));
    }
  }

  Payoff payoff_;
  bool geometric_;
  KnownFixings known_;
  /// Without cash or absorption, a log price is the log growth plus a constant, and needs no
  /// exponential.
  bool sums_log_growth_;
  Lanes sums_{};
};

}  // namespace

PathPricerPointer european_pricer(const Problem& problem, const TimeGrid& grid) {
  const Product& product = problem.product;
  if (product.barrier() != nullptr) return std::make_unique<BarrierPricer>(problem, grid);
  if (product.extreme) return extreme_pricer(problem, grid);
  if (product.average) return std::make_unique<AveragePricer>(problem, grid);
  return std::make_unique<TerminalPricer>(problem, grid);
}

}  // namespace variate::monte_carlo
