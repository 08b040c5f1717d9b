#include "pricers/analytic/flat_market.hpp"

#include "market/underlying.hpp"
#include "pricers/analytic/black.hpp"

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
  const double volatility = first(std::get<BlackScholes>(problem.model).volatility);
  return {problem.market.spot, first(problem.market.rate), first(problem.market.yield),
          std::max(volatility, least_volatility), std::max(maturity_of(problem.contract), 1e-60)};
}

double FlatPut::european_value() const {
  return discount() * black(-1, forward(), strike, deviation());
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
