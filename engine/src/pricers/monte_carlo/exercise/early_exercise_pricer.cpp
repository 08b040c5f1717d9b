#include "pricers/monte_carlo/exercise/exercise_rule.hpp"
#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"

namespace variate::monte_carlo {
namespace {

class EarlyExercisePricer final : public PathPricer {
 public:
  EarlyExercisePricer(const Problem& problem, const TimeGrid& grid, const ExerciseRule& rule)
      : PathPricer(problem, grid), rule_(rule) {
    if (!problem.product.barriers.empty()) monitor_.emplace(problem, grid);
    if (problem.product.knock == Knock::in) final_rebate_ = problem.product.barriers.front().rebate;
    if (rule.is_dispersed()) rule_path_.emplace(rule.price_path());
  }

 private:
  void update(int date, const Paths& paths, Generator& generator) override {
    if (date == 0 && monitor_) monitor_->restart();
    if (date == 0 && final_rebate_) unexercised_.fill(1);
    const bool monitored = monitor_ && monitor_->monitors(date);
    const bool may_stop = date == last_ || (grid_[date].exercisable && (date > 0 || !rule_path_));
    if (monitored || may_stop) price_path_.read(date, paths);
    // On a date with both, the observation comes first.
    if (monitored) monitor_->observe(date, paths, price_path_, generator);
    if (may_stop) stop_paths(date, paths);
    if (date < last_ || !monitor_) return;
    values_.add(1, monitor_->rebates());
    if (final_rebate_) {
      values_.add(*final_rebate_ * price_path_.market(date).discount, monitor_->survival());
    }
  }

  void stop_paths(int date, const Paths& paths) {
    if (rule_path_) rule_path_->read_from(date, price_path_);
    rule_.reader().read(date, paths, rule_path_ ? *rule_path_ : price_path_, state_);
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) {
      if (stops_[lane] < date && !final_rebate_) continue;
      if (date < last_ && !rule_.exercises(date, state_, lane)) continue;
      const double payoff = discount * rule_.reader().payoff(date, price_path_.prices()[lane]);
      if (final_rebate_) {
        // The path goes on, since it may yet be knocked in with the chance that is left.
        values_[lane] += (unexercised_[lane] - monitor_->survival()[lane]) * payoff;
        unexercised_[lane] = monitor_->survival()[lane];
        if (unexercised_[lane] < 0.5) stops_[lane] = std::min(stops_[lane], date);
        continue;
      }
      values_[lane] = payoff;
      stops_[lane] = date;
      if (!monitor_) continue;
      values_[lane] *= monitor_->survival()[lane];
      monitor_->end(lane);
    }
  }

  const ExerciseRule& rule_;
  std::optional<BarrierMonitor> monitor_;
  /// Only a knock-in has these: its rebate, and the chance that each path has not been exercised.
  std::optional<double> final_rebate_;
  Lanes unexercised_{};
  /// The same prices in the market that the rule was fitted in, where that may be another.
  std::optional<PricePath> rule_path_;
  RegressionState state_{};
};

}  // namespace

PathPricerPointer early_exercise_pricer(const Problem& problem, const TimeGrid& grid,
                                        const ExerciseRule& rule) {
  return std::make_unique<EarlyExercisePricer>(problem, grid, rule);
}

}  // namespace variate::monte_carlo
