#include "analytic/flat_market.hpp"

#include "analytic/black.hpp"
#include "market/underlying.hpp"

namespace variate {

bool is_flat(const Problem& problem) {
  const auto* model = std::get_if<BlackScholes>(&problem.model);
  if (model == nullptr) return false;
  const Underlying underlying(problem.market, maturity_of(problem.contract));
  return !underlying.has_dividends() && underlying.has_flat_rates() &&
         TermStructure::of_variance(model->volatility).is_flat_until(underlying.maturity());
}

FlatMarket flat_market_of(const Problem& problem) {
  const auto first = [](const Curve& curve) {
    return curve.points.empty() ? curve.flat : curve.points.front().value;
  };
  return {problem.market.spot, first(problem.market.rate), first(problem.market.yield),
          first(std::get<BlackScholes>(problem.model).volatility), maturity_of(problem.contract)};
}

double FlatPut::european_value() const {
  return discount() * black(-1, forward(), strike, deviation());
}

double FlatPut::decaying_power(double discount_rate) const {
  const double variance = volatility * volatility;
  const double drift = rate - yield - 0.5 * variance;
  const double root = std::sqrt(drift * drift + 2 * discount_rate * variance);
  // Two forms of one root of a quadratic, each free of cancellation on its side.
  return drift >= 0 ? -(drift + root) / variance : -2 * discount_rate / (root - drift);
}

FlatPut flat_put_of(const Problem& problem) {
  const auto& vanilla = std::get<Vanilla>(problem.contract);
  FlatPut put{flat_market_of(problem), vanilla.strike};
  if (vanilla.right == Right::call) {
    std::swap(put.spot, put.strike);
    std::swap(put.rate, put.yield);
  }
  return put;
}

}  // namespace variate
