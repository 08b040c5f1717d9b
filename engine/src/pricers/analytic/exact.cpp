#include "pricers/analytic/exact.hpp"

#include <array>

#include "pricers/analytic/barrier.hpp"
#include "pricers/analytic/basket.hpp"
#include "pricers/analytic/cev.hpp"
#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/analytic/european_greeks.hpp"
#include "pricers/analytic/geometric_asian.hpp"
#include "pricers/analytic/hull_white.hpp"
#include "pricers/analytic/lookback.hpp"
#include "pricers/analytic/spot_dividends.hpp"
#include "pricers/analytic/two_stage.hpp"

namespace variate {
namespace {

/// One closed form, and the Europeans that it values.
struct ClosedForm {
  Scope scope;
  Estimate (*value)(const Problem&);
  /// A formula has only its rounding, but a quadrature's error is an estimate.
  Evidence evidence;
  /// Any further condition. Null means none.
  bool (*suits)(const Problem&) = nullptr;
};

constexpr Features without_spot_dividends =
    feature::curves | feature::proportional_dividends | feature::escrowed_dividends;

constexpr std::array<ClosedForm, 13> closed_forms{{
    {{.allows = feature::digital_payoff | without_spot_dividends},
     black_scholes_value,
     Evidence::proof},
    {{feature::formula_payoff, without_spot_dividends}, black_scholes_value, Evidence::refinement},
    {{feature::spot_dividends, feature::digital_payoff | without_spot_dividends},
     value_with_spot_dividends,
     Evidence::refinement,
     can_integrate_spot_dividends},
    {{feature::lognormal_variance, feature::digital_payoff | without_spot_dividends},
     hull_white_value,
     Evidence::refinement},
    {{feature::local_volatility, feature::digital_payoff | without_spot_dividends},
     cev_value,
     Evidence::proof,
     has_cev_value},
    {{feature::continuous_monitoring,
      feature::one_barrier | feature::two_barriers | feature::constant_payoff},
     [](const Problem& problem) { return barrier_value(problem.product, flat_market_of(problem)); },
     Evidence::proof},
    {{feature::running_extreme | feature::continuous_monitoring,
      feature::floating_strike | feature::past_extreme},
     [](const Problem& problem) {
       return lookback_value(problem.product, flat_market_of(problem));
     },
     Evidence::proof},
    {{feature::geometric_average, feature::monitoring | feature::uneven_observations |
                                      feature::floating_strike | feature::curves |
                                      feature::proportional_dividends},
     geometric_asian_value,
     Evidence::proof},
    {{feature::option_on_value, without_spot_dividends}, compound_value, Evidence::proof},
    {{feature::choice, without_spot_dividends}, chooser_value, Evidence::proof},
    {{feature::strike_setting, feature::curves | feature::proportional_dividends},
     forward_start_value,
     Evidence::proof},
    {{feature::strike_setting, without_spot_dividends}, forward_start_value, Evidence::refinement},
    {{feature::basket, feature::rate_curve}, small_basket_value, Evidence::refinement},
}};

/// Null if there is none. Early exercise is left to the caller.
const ClosedForm* closed_form_of(const Problem& problem) {
  const Features features = features_of(problem).without(feature::early_exercise);
  const auto found =
      std::find_if(closed_forms.begin(), closed_forms.end(),
                   [&](const ClosedForm& form) { return form.scope.covers(features); });
  return found != closed_forms.end() ? &*found : nullptr;
}

}  // namespace

bool has_exact_value(const Problem& problem) {
  const bool is_held = is_held_to_maturity(problem) || is_held_to_breach(problem);
  const ClosedForm* form = is_held ? closed_form_of(problem) : nullptr;
  return form != nullptr && (form->suits == nullptr || form->suits(problem));
}

Estimate exact_value(const Problem& problem) { return closed_form_of(problem)->value(problem); }

std::optional<Greeks> exact_greeks(const Problem& problem) {
  if (has_black_scholes_greeks(problem)) return black_scholes_greeks(problem);
  if (problem.product.barriers.empty()) return std::nullopt;
  return barrier_greeks(problem);
}

Evidence evidence_of_exact_value(const Problem& problem) {
  return closed_form_of(problem)->evidence;
}

}  // namespace variate
