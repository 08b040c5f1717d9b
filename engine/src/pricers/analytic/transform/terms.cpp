#include "pricers/analytic/transform/terms.hpp"

#include "problem/bumps.hpp"

namespace variate::transform {

bool has_terms(const Problem& problem) {
  const Product& product = problem.product;
  const FirstStage& stage = *product.first_stage;
  if (!product.payoff.is_vanilla()) return false;
  if (stage.kind == FirstStage::Kind::choice) {
    return stage.payoff.is_vanilla() && stage.payoff.strike() == product.payoff.strike() &&
           stage.payoff.sign() != product.payoff.sign();
  }
  const Underlying underlying = problem.underlying();
  return stage.kind == FirstStage::Kind::strike_setting &&
         underlying.price_map(stage.end, Side::after).shift == 0 &&
         underlying.price_map(product.maturity, Side::after).shift == 0;
}

std::vector<Term> terms_of(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const Product& product = problem.product;
  const double maturity = product.maturity;
  const std::array strike{product.payoff.strike()};
  const auto term = [&](double start, double end, const std::vector<Claim>& claims) {
    return Term{LogReturn(problem.dynamics, start, end), claims.front(), end - start,
                underlying.carry(start, end)};
  };
  const std::optional<FirstStage>& stage = product.first_stage;
  if (stage && stage->kind == FirstStage::Kind::strike_setting) {
    const std::array level{strike[0] * underlying.forward(stage->end)};
    return {term(stage->end, maturity, claims_on(product.payoff, level, underlying))};
  }
  std::vector<Term> terms{term(0, maturity, claims_on(product.payoff, strike, underlying))};
  // By put-call parity, the choice adds the other option on the final forward as it then stands.
  if (stage) terms.push_back(term(0, stage->end, claims_on(stage->payoff, strike, underlying)));
  return terms;
}

Greeks greeks_of_terms(const Problem& problem, double value, const Slopes& slopes) {
  const Underlying underlying = problem.underlying();
  const std::optional<FirstStage>& stage = problem.product.first_stage;
  if (!stage || stage->kind != FirstStage::Kind::strike_setting) {
    return greeks_from(problem, underlying, value, slopes);
  }
  // The strike moves with the state, so the value is proportional to it.
  Greeks greeks =
      greeks_from(problem, underlying, value, {value, 0, slopes.time, slopes.volatility});
  if (greeks.rho && !yield_follows_rate(problem.market)) {
    *greeks.rho += (problem.maturity() - stage->end) * (slopes.forward - value);
  }
  return greeks;
}

}  // namespace variate::transform
