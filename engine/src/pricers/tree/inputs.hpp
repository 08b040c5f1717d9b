#pragma once

#include "market/underlying.hpp"
#include "pricers/tree/time_grid.hpp"
#include "problem/problem.hpp"

namespace variate::tree {

/// A Black-Scholes problem, read once for all the trees that are built on it.
struct Inputs {
  explicit Inputs(const Problem& given)
      : problem(given),
        product(given.product),
        maturity(given.maturity()),
        underlying(given.market, maturity),
        variance(given.dynamics.variance()),
        payoff(given.product.payoff),
        events(events_of(given)) {}

  /// Whether every step is like the first.
  [[nodiscard]] bool has_equal_steps() const {
    return underlying.has_flat_rates() && variance.is_flat_until(maturity);
  }
  [[nodiscard]] double deviation() const { return std::sqrt(variance.total(maturity)); }

  /// The price at maturity that lies `z` deviations above the median, "spot" dividends aside.
  [[nodiscard]] double final_price(double z) const {
    const double growth = underlying.carry(0, maturity) + deviation() * (z - 0.5 * deviation());
    return underlying.price_map(maturity, Side::after)
        .price(underlying.initial_state() * std::exp(growth));
  }

  const Problem& problem;
  const Product& product;
  double maturity;
  Underlying underlying;
  TermStructure variance;
  const Payoff& payoff;
  EventSchedule events;
};

}  // namespace variate::tree
