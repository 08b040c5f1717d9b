#include "automatic/bounds.hpp"

#include "pricers/deterministic/deterministic.hpp"

namespace variate::automatic {
namespace {

/// For an option on a quantity that cannot be negative and whose mean is `forward`.
Bounds european_bounds(const Payoff& payoff, double forward, double discount) {
  return {discount * payoff(forward), discount * (payoff.is_call() ? forward : payoff.strike())};
}

Bounds holding_bounds(const Problem& problem, const Underlying& underlying);

Bounds holding_bounds(const Problem& problem) {
  return holding_bounds(problem, problem.underlying());
}

/// The most that 1 paid at any time up to maturity is worth.
double largest_discount(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  double largest = std::max(underlying.discount(0, problem.maturity()), 1.0);
  for (const double time : underlying.rate().changes_before(problem.maturity())) {
    largest = std::max(largest, underlying.discount(0, time));
  }
  return largest;
}

/// It pays a rebate, or else no more than it would without its barriers.
Bounds barrier_bounds(const Problem& problem) {
  const Product& product = problem.product;
  const double rebate = std::max(product.barriers.front().rebate, product.barriers.back().rebate);
  return {0, holding_bounds(problem.with(without_barriers(product))).highest +
                 rebate * largest_discount(problem)};
}

Bounds two_stage_bounds(const Problem& problem) {
  const FirstStage& stage = *problem.product.first_stage;
  if (stage.kind == FirstStage::Kind::strike_setting) return {0};
  const Bounds second = holding_bounds(problem.with(second_stage(problem.product)));
  if (stage.kind == FirstStage::Kind::choice) {
    const Bounds other = holding_bounds(problem.with(alternative_second_stage(problem.product)));
    return {std::max(second.lowest, other.lowest), second.highest + other.highest};
  }
  const double strike = stage.payoff.strike() * problem.underlying().discount(0, stage.end);
  return stage.payoff.is_call() ? Bounds{std::max(second.lowest - strike, 0.0), second.highest}
                                : Bounds{std::max(strike - second.highest, 0.0), strike};
}

/// The bounds that come from the forward alone.
Bounds holding_bounds(const Problem& problem, const Underlying& underlying) {
  const Product& product = problem.product;
  const Payoff& payoff = product.payoff;
  if (payoff.is_formula()) return {};
  if (!product.barriers.empty()) return barrier_bounds(problem);
  if (product.first_stage) return two_stage_bounds(problem);
  const bool on_mean = product.average && !product.average->geometric;
  if (!product.is_plain() && !on_mean) return {0};

  const double discount = underlying.discount(0, product.maturity);
  const bool pays_cash = payoff.shape() == Payoff::Shape::cash_digital || payoff.is_constant();
  if (pays_cash && !product.has_early_exercise()) {
    return {0, discount * payoff.cash()};
  }
  if (underlying.has_cash() && problem.market.dividend_model != DividendModel::escrowed) {
    // The price may go negative, or its floor may lift the forward.
    return payoff.is_vanilla() || underlying.has_spot_dividends() ? Bounds{0} : Bounds{};
  }
  const double forward =
      on_mean ? deterministic::forward_average(problem) : underlying.forward(product.maturity);
  if (product.floating_strike) {
    const double last = underlying.forward(product.maturity);
    return {discount * payoff(last - forward), discount * (payoff.is_call() ? last : forward)};
  }
  const Bounds european = payoff.is_vanilla() ? european_bounds(payoff, forward, discount)
                                              : Bounds{0, discount * forward};
  return product.has_early_exercise() ? Bounds{european.lowest} : european;
}

}  // namespace

Bounds no_arbitrage_bounds(const Problem& problem, const Underlying& underlying) {
  const Product& product = problem.product;
  Bounds bounds = holding_bounds(problem, underlying);
  const bool is_on_price = !product.basket && !product.average && !product.extreme;
  if (product.is_american() && is_on_price && product.knock == Knock::out) {
    bounds.lowest = std::max(bounds.lowest, product.exercise_payoff()(problem.market.spot));
  }
  return bounds;
}

}  // namespace variate::automatic
