#include "automatic/bounds.hpp"

#include "market/underlying.hpp"
#include "products/payoff.hpp"

namespace variate::automatic {
namespace {

/// For an option on a quantity that cannot be negative and whose mean is `forward`.
Bounds european_bounds(Right right, double strike, double forward, double discount) {
  return {discount * std::max(sign_of(right) * (forward - strike), 0.0),
          discount * (right == Right::call ? forward : strike)};
}

Bounds asian_bounds(const Problem& problem, const Asian& asian, const Underlying& underlying) {
  if (asian.average == Average::geometric) return {0};
  KnownFixings fixings = known_fixings(asian, underlying.spot());
  for (const double date : problem.product.observations) fixings.sum += underlying.forward(date);
  return european_bounds(asian.right, asian.strike, fixings.sum / fixings.terms,
                         underlying.discount(0, asian.maturity));
}

/// The bounds that come from the forward alone.
Bounds holding_bounds(const Problem& problem) {
  const Contract& contract = problem.contract;
  if (std::holds_alternative<Formula>(contract)) return {};
  if (std::holds_alternative<Basket>(contract)) return {0};
  const double maturity = maturity_of(contract);
  const Underlying underlying(problem.market, maturity);
  const double discount = underlying.discount(0, maturity);
  const auto* digital = std::get_if<Digital>(&contract);
  if (digital != nullptr && digital->pays == DigitalPayment::cash)
    return {0, discount * digital->cash};
  if (underlying.has_cash() && problem.market.dividend_model != DividendModel::escrowed) {
    // The price may go negative, or its floor may lift the forward.
    return digital != nullptr && !underlying.has_spot_dividends() ? Bounds{} : Bounds{0};
  }
  const double forward = underlying.forward(maturity);
  if (digital != nullptr) return {0, discount * forward};
  if (const auto* asian = std::get_if<Asian>(&contract))
    return asian_bounds(problem, *asian, underlying);
  const auto* vanilla = std::get_if<Vanilla>(&contract);
  if (vanilla == nullptr) return {0};
  const Bounds european = european_bounds(vanilla->right, vanilla->strike, forward, discount);
  return has_early_exercise(contract) ? Bounds{european.lowest} : european;
}

}  // namespace

Bounds no_arbitrage_bounds(const Problem& problem) {
  Bounds bounds = holding_bounds(problem);
  if (problem.product.is_american() && !std::holds_alternative<Basket>(problem.contract)) {
    bounds.lowest = std::max(bounds.lowest, problem.product.payoff(problem.market.spot));
  }
  return bounds;
}

}  // namespace variate::automatic
