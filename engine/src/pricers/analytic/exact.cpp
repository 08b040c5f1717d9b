#include "pricers/analytic/exact.hpp"

#include "pricers/analytic/barrier.hpp"
#include "pricers/analytic/basket.hpp"
#include "pricers/analytic/drops.hpp"
#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/analytic/geometric_asian.hpp"
#include "pricers/analytic/hull_white.hpp"
#include "pricers/analytic/lookback.hpp"
#include "products/terms.hpp"

namespace variate {

bool has_exact_value(const Problem& problem) {
  if (!is_held_to_maturity(problem)) return false;
  const bool lognormal = std::holds_alternative<BlackScholes>(problem.model);
  return std::visit(
      Overloaded{
          [&](const Barrier& barrier) { return !barrier.observations && is_flat(problem); },
          [&](const Lookback& lookback) { return !lookback.observations && is_flat(problem); },
          [&](const Asian& asian) {
            return lognormal && asian.average == Average::geometric &&
                   !Underlying(problem.market, asian.maturity).has_cash();
          },
          [&](const Basket& /*basket*/) { return problem.market.assets.size() <= 2; },
          [&](const Formula& /*formula*/) { return lognormal && !has_drops(problem); },
          [&](const auto& /*vanilla_or_digital*/) {
            if (has_drops(problem)) return lognormal && can_integrate_drops(problem);
            return lognormal || std::holds_alternative<HullWhite>(problem.model);
          }},
      problem.contract);
}

Estimate exact_value(const Problem& problem) {
  return std::visit(
      Overloaded{
          [&](const Barrier& terms) { return barrier_value(terms, flat_market_of(problem)); },
          [&](const Lookback& terms) { return lookback_value(terms, flat_market_of(problem)); },
          [&](const Asian& /*asian*/) { return geometric_asian_value(problem); },
          [&](const Basket& /*basket*/) { return small_basket_value(problem); },
          [&](const auto& /*paid_at_maturity*/) {
            if (std::holds_alternative<HullWhite>(problem.model)) return hull_white_value(problem);
            return has_drops(problem) ? value_with_drops(problem) : black_scholes_value(problem);
          }},
      problem.contract);
}

}  // namespace variate
