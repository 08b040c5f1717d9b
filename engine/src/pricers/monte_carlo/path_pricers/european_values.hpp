#pragma once

#include <vector>

#include "pricers/analytic/european.hpp"
#include "pricers/monte_carlo/paths/price_path.hpp"

namespace variate::monte_carlo {

/// A vanilla's European value on each date, discounted to today. Along a path it is a martingale.
class EuropeanValues {
 public:
  /// Only a closed form is cheap enough for every path.
  static bool suits(const Problem& problem) {
    return problem.product.is_vanilla() && problem.dynamics.is_black_scholes() &&
           !problem.underlying().has_spot_dividends();
  }

  EuropeanValues(const Problem& problem, const TimeGrid& grid) : payoff_(problem.product.payoff) {
    const Underlying underlying(problem.market, grid.back().time);
    const auto variance = problem.dynamics.variance();
    for (const Date& date : grid) {
      dates_.push_back({EuropeanValue(payoff_, underlying, variance, date.time),
                        underlying.price_map(date.time, date.side),
                        underlying.discount(0, date.time)});
    }
  }
  // Each date's value refers to the payoff.
  EuropeanValues(const EuropeanValues&) = delete;
  EuropeanValues& operator=(const EuropeanValues&) = delete;

  double operator()(int date, double price) const {
    const OnDate& on = dates_[date];
    return on.discount * on.value(std::max(on.map.state(price), 0.0));
  }

 private:
  struct OnDate {
    EuropeanValue value;
    PriceMap map;
    double discount;
  };

  Payoff payoff_;
  std::vector<OnDate> dates_;
};

}  // namespace variate::monte_carlo
