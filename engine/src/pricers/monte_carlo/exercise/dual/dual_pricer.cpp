#include "pricers/monte_carlo/exercise/dual/dual_pricer.hpp"

#include <algorithm>
#include <cmath>

// For any martingale M that starts at 0, the price is at most E[max over dates of payoff − M]
// (Rogers 2002; Haugh and Kogan 2004). Here each step of M is the approximate value less its mean
// over branches from the date before (Glasserman 2004, section 8.7). As Andersen and Broadie (2004)
// do, it measures the gap above the rule's own price, which varies far less than the bound itself.

namespace variate::monte_carlo {

DualPricer::DualPricer(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid)
    : PathPricer(problem, grid),
      plan_(problem, method, grid),
      approximation_(problem, method, grid),
      knocks_in_(problem.product.knock == Knock::in),
      final_rebate_(knocks_in_ ? problem.product.barriers.front().rebate : 0) {
  if (!problem.product.barriers.empty()) monitor_.emplace(problem, grid);
}

void DualPricer::update(int date, const Paths& paths, Generator& generator) {
  if (date == 0) {
    start();
    branch_stream_ = generator.branch(0);
  }
  const bool monitored = monitor_ && monitor_->monitors(date);
  const bool may_stop = date == last_ || grid_[date].exercisable;
  if (monitored || may_stop) price_path_.read(date, paths);
  if (monitored) monitor_->observe(date, paths, price_path_, generator);
  if (date > 0 && !may_stop) return;

  if (may_stop) {
    if (!measures_gap_) offers_.clear();
    const bool is_first = offers_.empty();
    Offer& offer = offers_.emplace_back();
    offer.arrivals.fill(is_first && !knocks_in_ ? 1 : 0);
    const ContractValues& values =
        approximation_.values(date, {paths, price_path_, monitor_ ? &*monitor_ : nullptr});
    if (date > 0) advance_martingale(values, offer.arrivals);
    decide(date, paths, offer);
  }
  if (date == last_)
    return values_.add(price_path_.market(date).discount * final_rebate_, waiting_);
  if (monitor_) monitor_->restart();
  approximation_.expect(date, paths, price_path_.retained(),
                        measures_gap_ ? plan_.gap_branches : plan_.price_branches, branch_stream_,
                        expected_);
}

void DualPricer::start() {
  if (monitor_) monitor_->restart();
  offers_.clear();
  waiting_.fill(knocks_in_ ? 1 : 0);
  holding_.fill(knocks_in_ ? 0 : 1);
  alive_.fill(1);
  net_rebates_.fill(0);
  stopped_martingale_.fill(0);
}

void DualPricer::advance_martingale(const ContractValues& values, Lanes& arrivals) {
  for (int lane = 0; lane < block_size; ++lane) {
    const double step = alive_[lane] * (values.held[lane] - expected_.held[lane]);
    net_rebates_[lane] -= step;
    stopped_martingale_[lane] += holding_[lane] * step;
    if (!monitor_) continue;
    const double survival = monitor_->survival()[lane];
    if (knocks_in_) {
      stopped_martingale_[lane] +=
          waiting_[lane] * (values.waiting[lane] - expected_.waiting[lane]);
      arrivals[lane] = waiting_[lane] * (1 - survival);
      holding_[lane] += arrivals[lane];
      waiting_[lane] *= survival;
    } else {
      const double rebate = alive_[lane] * monitor_->rebates()[lane];
      net_rebates_[lane] += rebate;
      values_[lane] += holding_[lane] * rebate;
      alive_[lane] *= survival;
    }
  }
}

void DualPricer::decide(int date, const Paths& paths, Offer& offer) {
  const RegressionStateReader& reader = approximation_.reader();
  if (date < last_) reader.read(date, paths, price_path_, state_);
  for (int lane = 0; lane < block_size; ++lane) {
    const double payoff = approximation_.payoffs()[lane];
    const bool open = date == last_ || reader.may_exercise(date, state_, lane);
    offer.net_payoffs[lane] = open ? net_rebates_[lane] + alive_[lane] * payoff : -HUGE_VAL;
    offer.taken[lane] = date == last_ || (open && payoff > approximation_.continuation()[lane]);
    if (!offer.taken[lane]) continue;
    values_[lane] += holding_[lane] * alive_[lane] * payoff;
    holding_[lane] = 0;
    if (waiting_[lane] < 0.5) stops_[lane] = std::min(stops_[lane], date);
  }
}

Lanes DualPricer::gaps() const {
  Lanes gaps{};
  for (int lane = 0; lane < block_size; ++lane) {
    double best = -HUGE_VAL;
    double by_rule = 0;
    for (auto offer = offers_.rbegin(); offer != offers_.rend(); ++offer) {
      best = std::max(best, offer->net_payoffs[lane]);
      if (offer->taken[lane]) by_rule = offer->net_payoffs[lane];
      gaps[lane] += offer->arrivals[lane] * (best - by_rule);
    }
  }
  return gaps;
}

}  // namespace variate::monte_carlo
