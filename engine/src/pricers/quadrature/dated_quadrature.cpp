#include <array>
#include <utility>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/rounding.hpp"
#include "pricers/quadrature/forward_start.hpp"
#include "pricers/quadrature/rollback.hpp"
#include "problem/algorithm.hpp"
#include "problem/work.hpp"

// `auto`'s value, under Black-Scholes, of contracts in which things happen only on dates. The bound
// adds up estimates of each panel's interpolation error, so it is not a proof.

namespace variate::quadrature {
namespace {

TermStructure variance_of(const Problem& problem) { return problem.dynamics.variance(); }

/// A formula's growth is not known in advance, and each of its kinks needs panels on every date.
bool is_formula_affordable(const Problem& problem) {
  constexpr double most_variance = 64;
  constexpr double work_per_character = 5000;
  const Product& product = problem.product;
  const std::size_t dates = product.early_exercise.dates.size() + problem.market.dividends.size();
  return variance_of(problem).total(product.maturity) <= most_variance &&
         WorkBudget::for_automatic().affords(
             work_per_character * static_cast<double>(dates * product.payoff.formula_length()));
}

bool is_held_between_dividends(Problem problem) {
  if (problem.product.payoff.is_call()) problem.market.dividends.clear();
  problem.product = without_barriers(problem.product);
  return is_held_to_maturity(problem);
}

bool is_forward_start(const Product& product) {
  return product.first_stage && product.first_stage->kind == FirstStage::Kind::strike_setting;
}

bool suits(const Problem& problem) {
  if (is_forward_start(problem.product)) {
    return is_forward_start_affordable(steps_of(problem, problem.underlying()));
  }
  if (problem.product.is_american()) return is_held_between_dividends(problem);
  return !problem.product.payoff.is_formula() || is_formula_affordable(problem);
}

constexpr Features any_market = feature::curves | feature::dividends;

constexpr std::array<Scope, 5> scopes{{
    {.allows = feature::formula_payoff | feature::bermudan_exercise | any_market},
    {feature::digital_payoff, any_market},
    {feature::american_exercise, any_market},
    {feature::discrete_monitoring, feature::one_barrier | feature::two_barriers |
                                       feature::constant_payoff | feature::uneven_observations |
                                       feature::beyond_barrier | feature::early_exercise |
                                       any_market},
    {feature::spot_dividends, feature::option_on_value | feature::choice | feature::strike_setting |
                                  feature::curves | feature::proportional_dividends},
}};

Valuation value_knock_in(Claim claim, const Problem& problem, const Underlying& underlying,
                         double tolerance) {
  const double rebate = claim.barriers.front().rebate;
  if (problem.product.has_early_exercise()) {
    claim.successor = std::exchange(claim.payoff, Payoff::constant(rebate));
    return roll_back(claim, tolerance);
  }
  // It is quicker as the vanilla, less a knock-out that pays the payoff less the rebate.
  claim.deduction = rebate;
  for (BarrierLevel& barrier : claim.barriers) barrier.rebate = 0;
  const Problem vanilla = problem.with(without_barriers(problem.product));
  return roll_back({claim.payoff, steps_of(vanilla, underlying)}, 0.01 * tolerance) -
         roll_back(claim, 0.99 * tolerance);
}

/// A choice between the option and a bond worth the strike, less whichever is given up for it.
Valuation value_compound(Claim claim, const FirstStage& stage, const Underlying& underlying,
                         double tolerance) {
  const double strike = stage.payoff.strike();
  const double bond = strike * underlying.discount(0, stage.end);
  const Valuation given_up = stage.payoff.is_call()
                                 ? Valuation{rounded(bond, std::log(claim.steps.back().discount))}
                                 : roll_back(claim, 0.3 * tolerance);
  claim.successor = Payoff::constant(bond / claim.steps.back().discount);
  return roll_back(claim, 0.7 * tolerance) - given_up;
}

Valuation value(const Problem& problem, const Underlying& underlying, double tolerance) {
  const Product& product = problem.product;
  if (product.has_early_exercise() && is_held_to_maturity(problem)) {
    return value(problem.with(without_early_exercise(product)), underlying, tolerance);
  }
  Claim claim{product.payoff, steps_of(problem, underlying), product.barriers};
  if (product.knock == Knock::in) return value_knock_in(claim, problem, underlying, tolerance);
  if (!product.first_stage) return roll_back(claim, tolerance);
  if (is_forward_start(product)) return value_forward_start(claim.payoff, claim.steps, tolerance);
  if (product.first_stage->kind == FirstStage::Kind::option_on_value) {
    return value_compound(claim, *product.first_stage, underlying, tolerance);
  }
  claim.successor = product.first_stage->payoff;
  return roll_back(claim, tolerance);
}

/// Delta and gamma from the first step, and theta from the pricing equation. Near a barrier the
/// value bends over that step's deviation, which a bump sized by the whole life would miss.
std::optional<Greeks> first_step_greeks(const Problem& problem, const Underlying& underlying,
                                        double tolerance) {
  constexpr double least_variance = 1e-8;
  if (steps_of(problem, underlying).front().variance < least_variance) return {};
  const Valuation today = value(problem, underlying, tolerance);
  const double state = underlying.initial_state();
  const double delta = today.slope / state;
  const double convexity = today.curvature - today.slope;
  const double rate = underlying.rate().rate_at(0);
  const double carry = rate - underlying.yield().rate_at(0);
  return Greeks{.delta = delta,
                .gamma = convexity / (state * state),
                .theta = rate * today.estimate.value - carry * underlying.spot() * delta -
                         0.5 * variance_of(problem).rate_at(0) * convexity};
}

Result price(const Problem& problem, const Accuracy& accuracy) {
  constexpr const char* name = "dated quadrature";
  const double tolerance = std::max(accuracy.target(), 1e-15 * accuracy.scale);
  const Underlying underlying = problem.underlying();
  Result result =
      bounded_result(value(problem, underlying, tolerance).estimate, name, Evidence::refinement);
  if (problem.greeks) {
    result.greeks = first_step_greeks(problem, underlying, 1e-10 * accuracy.scale);
  }
  return result;
}

}  // namespace

extern const Algorithm dated_quadrature{scopes, suits, price};

}  // namespace variate::quadrature
