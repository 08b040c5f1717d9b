#include "pricers/analytic/flat_market.hpp"

#include "pricers/analytic/black.hpp"
#include "problem/features.hpp"

namespace variate {

bool is_flat(const Problem& problem) {
  return problem.dynamics.is_black_scholes() &&
         !features_of(problem).has_any(feature::curves | feature::dividends);
}

FlatMarket flat_market_of(const Problem& problem) {
  const auto first = [](const Curve& curve) {
    return curve.points.empty() ? curve.flat : curve.points.front().value;
  };
  const double volatility = first(*problem.dynamics.volatility);
  return {problem.market.spot, first(problem.market.rate), first(problem.market.yield),
          std::max(volatility, least_volatility), std::max(problem.maturity(), 1e-60)};
}

double FlatPut::european_value() const {
  return discount() * black(-1, forward(), strike, deviation());
}

FlatPut flat_put_of(const Problem& problem) {
  const Payoff& payoff = problem.product.payoff;
  FlatPut put{flat_market_of(problem), payoff.strike()};
  if (payoff.is_call()) {
    std::swap(put.spot, put.strike);
    std::swap(put.rate, put.yield);
  }
  return put;
}

}  // namespace variate
