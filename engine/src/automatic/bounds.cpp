#include "automatic/bounds.hpp"

namespace variate::automatic {
namespace {

/// For an option on a quantity that cannot be negative and whose mean is `forward`.
Bounds european_bounds(const Payoff& payoff, double forward, double discount) {
  return {discount * payoff(forward), discount * (payoff.is_call() ? forward : payoff.strike())};
}

double expected_average(const Product& product, const Underlying& underlying) {
  KnownFixings fixings = known_fixings(product, underlying.spot());
  for (const double date : product.observations) fixings.sum += underlying.forward(date);
  return fixings.sum / fixings.terms;
}

/// The bounds that come from the forward alone.
Bounds holding_bounds(const Problem& problem) {
  const Product& product = problem.product;
  const Payoff& payoff = product.payoff;
  if (payoff.is_formula()) return {};
  const bool on_mean = product.average && !product.average->geometric && !product.floating_strike &&
                       product.barriers.empty() && !product.observations.empty();
  if (!product.is_plain() && !on_mean) return {0};

  const Underlying underlying = problem.underlying();
  const double discount = underlying.discount(0, product.maturity);
  if (payoff.shape() == Payoff::Shape::cash_digital && !product.has_early_exercise()) {
    return {0, discount * payoff.cash()};
  }
  if (underlying.has_cash() && problem.market.dividend_model != DividendModel::escrowed) {
    // The price may go negative, or its floor may lift the forward.
    return payoff.is_vanilla() || underlying.has_spot_dividends() ? Bounds{0} : Bounds{};
  }
  const double forward =
      on_mean ? expected_average(product, underlying) : underlying.forward(product.maturity);
  const Bounds european = payoff.is_vanilla() ? european_bounds(payoff, forward, discount)
                                              : Bounds{0, discount * forward};
  return product.has_early_exercise() ? Bounds{european.lowest} : european;
}

}  // namespace

Bounds no_arbitrage_bounds(const Problem& problem) {
  const Product& product = problem.product;
  Bounds bounds = holding_bounds(problem);
  const bool is_on_price = !product.basket && !product.average && !product.extreme;
  if (product.is_american() && is_on_price && product.knock == Knock::out) {
    bounds.lowest = std::max(bounds.lowest, product.exercise_payoff()(problem.market.spot));
  }
  return bounds;
}

}  // namespace variate::automatic
