#include <algorithm>

#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"

// Forward starts, choosers and compounds. Only a compound needs its second stage's value on a path.

namespace variate::monte_carlo {
namespace {

class ForwardStartPricer final : public PathPricer {
 public:
  ForwardStartPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid), payoff_(problem.product.payoff) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (grid_[date].stage_end) starts_ = price_path_.read(date, paths);
    if (date < last_) return;
    const Lanes& prices = price_path_.read(date, paths);
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) {
      const double excess = prices[lane] - payoff_.strike() * starts_[lane];
      values_[lane] = discount * std::max(payoff_.sign() * excess, 0.0);
    }
  }

  Payoff payoff_;
  Lanes starts_{};
};

/// The choice is between a call and a put of one strike, so by parity it is either of them plus
/// the opposite option on the forward (Rubinstein, 1991). That holds under every model.
class ChooserPricer final : public PathPricer {
 public:
  ChooserPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        payoff_(problem.product.payoff),
        cash_(cash_after_first_stage(problem)) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (grid_[date].stage_end) {
      price_path_.read(date, paths);
      price_path_.project(last_, forwards_);
    }
    if (date < last_) return;
    const Lanes& prices = price_path_.read(date, paths);
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) {
      // Cash that may exhaust the price leaves no exact forward. It then only decides the choice,
      // where a small error costs its square.
      const double forward = cash_ > 0 ? prices[lane] : forwards_[lane];
      const double sign = payoff_.sign();
      const bool switches = sign * (forwards_[lane] - cash_ - payoff_.strike()) < 0;
      const double gain = switches ? sign * (payoff_.strike() - forward) : 0;
      values_[lane] = discount * (payoff_(prices[lane]) + gain);
    }
  }

  Payoff payoff_;
  double cash_;
  Lanes forwards_{};
};

class CompoundPricer final : public PathPricer {
 public:
  CompoundPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid), payoff_(problem.product.first_stage->payoff), value_(problem) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (!grid_[date].stage_end) return;
    const Lanes& prices = price_path_.read(date, paths);
    const PricePath::MarketData& market = price_path_.market(date);
    for (int lane = 0; lane < block_size; ++lane) {
      values_[lane] =
          market.discount * payoff_(value_(prices[lane] - market.map.shift, paths.variance[lane]));
    }
  }

  Payoff payoff_;
  SecondStageValue value_;
};

}  // namespace

PathPricerPointer two_stage_pricer(const Problem& problem, const TimeGrid& grid) {
  switch (problem.product.first_stage->kind) {
    case FirstStage::Kind::option_on_value: return std::make_unique<CompoundPricer>(problem, grid);
    case FirstStage::Kind::choice: return std::make_unique<ChooserPricer>(problem, grid);
    default: return std::make_unique<ForwardStartPricer>(problem, grid);
  }
}

}  // namespace variate::monte_carlo
