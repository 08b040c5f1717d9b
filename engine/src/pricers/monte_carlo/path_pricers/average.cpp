#include <cmath>

#include "pricers/monte_carlo/path_pricers/average_terms.hpp"
#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {
namespace {

class AveragePricer final : public PathPricer {
 public:
  AveragePricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        payoff_(problem.product.payoff),
        floating_strike_(problem.product.floating_strike),
        geometric_(problem.product.average->geometric),
        terms_(average_terms(problem, grid)),
        sums_log_growth_(geometric_ && !problem.dynamics.local_volatility &&
                         !Underlying(problem.market, grid.back().time).has_cash()) {
    for (int date = 0; sums_log_growth_ && date <= last_; ++date) {
      if (terms_.weights[date] == 0) continue;
      const double forward = price_path_.market(date).map.price(price_path_.expected_state(date));
      terms_.known += terms_.weights[date] * std::log(forward);
    }
  }

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (date == 0) sums_.fill(terms_.known);
    if (terms_.weights[date] != 0) add_fixing(date, paths, terms_.weights[date]);
    if (date < last_) return;
    if (floating_strike_) price_path_.read(date, paths);
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair mean = sums_.pair(lane) / terms_.total;
      const simd::Pair average = geometric_ ? simd::exp(mean) : mean;
      const simd::Pair excess =
          floating_strike_ ? price_path_.prices().pair(lane) - average : average - payoff_.strike();
      values_.set(lane, discount * simd::max(payoff_.sign() * excess, simd::splat(0)));
    }
  }

  void add_fixing(int date, const Paths& paths, double weight) {
    if (!geometric_) return price_path_.add_prices(date, paths, sums_, weight);
    if (sums_log_growth_) return sums_.add(weight, paths.log_growth[0]);
    // At a price of zero or below, the geometric average is zero.
    const Lanes& prices = price_path_.read(date, paths);
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair price = prices.pair(lane);
      sums_.set(lane, sums_.pair(lane) + simd::select(price > 0, weight * floored_log(price),
                                                      simd::splat(-HUGE_VAL)));
    }
  }

  Payoff payoff_;
  bool floating_strike_;
  bool geometric_;
  AverageTerms terms_;
  /// Without cash or absorption, a log price is the log growth plus a constant, and needs no
  /// exponential.
  bool sums_log_growth_;
  Lanes sums_{};
};

}  // namespace

AverageTerms average_terms(const Problem& problem, const TimeGrid& grid) {
  const Product& product = problem.product;
  std::vector<double> weights(grid.size());
  if (!product.observations.empty()) {
    for (std::size_t date = 0; date < grid.size(); ++date) {
      weights[date] = grid[date].observed ? 1 : 0;
    }
    const KnownFixings known = known_fixings(product, problem.market.spot);
    return {known.sum, std::move(weights), static_cast<double>(known.terms)};
  }
  for (std::size_t date = 1; date < grid.size(); ++date) {
    weights[date - 1] += 0.5 * grid[date].span;
    weights[date] += 0.5 * grid[date].span;
  }
  const RunningAverage& average = *product.average;
  if (average.past_time == 0) return {0, std::move(weights), product.maturity};
  const double past = average.geometric ? std::log(average.past_average) : average.past_average;
  return {average.past_time * past, std::move(weights), average.past_time + product.maturity};
}

PathPricerPointer average_pricer(const Problem& problem, const TimeGrid& grid) {
  return std::make_unique<AveragePricer>(problem, grid);
}

}  // namespace variate::monte_carlo
