#include "pricers/monte_carlo/controls/control_variate.hpp"

#include <algorithm>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/exact.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/analytic/geometric_transform.hpp"
#include "pricers/control/barrier_hedge.hpp"
#include "pricers/control/twin.hpp"
#include "pricers/monte_carlo/controls/conditional.hpp"
#include "pricers/monte_carlo/controls/geometric_basket.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"
#include "variate/input_error.hpp"

// Chooses the product that each named control stands for. A control must have an exact value, so it
// gives up whatever denies it one: early exercise, the path, cash dividends or the model.

namespace variate::monte_carlo {
namespace {

using Form = ControlVariate::Form;

[[noreturn]] void refuse_control(const std::string& reason) {
  throw InputError("method.control", reason);
}

bool is_lognormal(const Dynamics& dynamics) {
  return dynamics.is_black_scholes() || dynamics.correlated_assets;
}

bool has_true_value(const Problem& problem) {
  return has_exact_value(problem) || has_fourier_value(problem);
}

/// Whether the "european" control is a call or put in place of the product's own payoff.
bool takes_vanilla_control(const Product& product) {
  if (product.payoff.is_formula()) return false;
  return product.is_path_dependent() || !product.payoff.is_vanilla();
}

/// The product without its early exercise or its dependence on the path.
Product plain_european(const Problem& problem) {
  const Product& product = problem.product;
  if (product.payoff.is_constant() && !product.barriers.empty()) {
    const BarrierLevel& barrier = nearest_barrier(product, problem.market.spot);
    return {.maturity = product.maturity,
            .payoff = Payoff::cash_digital(barrier.is_up() ? Right::call : Right::put,
                                           barrier.level, problem.scale()),
            .scale = problem.scale()};
  }
  if (!takes_vanilla_control(product)) return without_barriers(without_early_exercise(product));
  const Right right = product.payoff.is_call() ? Right::call : Right::put;
  const double strike = product.floating_strike ? problem.market.spot : product.payoff.strike();
  return {product.maturity, Payoff::vanilla(right, strike)};
}

/// Leaves out the cash dividends if they stand in the way of an exact value.
Problem tractable(Problem problem) {
  if (has_true_value(problem)) return problem;
  std::erase_if(problem.market.dividends,
                [](const Dividend& dividend) { return dividend.amount.has_value(); });
  return problem;
}

Problem twin_of(Problem problem) {
  problem.dynamics = {.volatility = twin_volatility(problem)};
  return problem;
}

ControlVariate european_control(const Problem& problem) {
  const Product& product = problem.product;
  if (const Problem twin = european_twin(problem); !twin.product.barriers.empty()) {
    return {.form = Form::contract,
            .problem = twin,
            .is_target = !may_be_exercised_early(problem) || is_held_to_breach(problem)};
  }
  const Problem european = tractable(problem.with(plain_european(problem)));
  if (product.first_stage && !has_true_value(european)) {
    const Problem second = tractable(problem.with(second_stage(product)));
    const bool has_strike = product.first_stage->kind != FirstStage::Kind::strike_setting;
    if (has_strike && has_true_value(second))
      return {Form::contract, second, problem.dynamics.local_volatility.has_value()};
  }
  if (!has_true_value(european)) {
    refuse_control("The \"european\" control needs an exact European value, and this has none.");
  }
  const bool keeps_cash = european.market.dividends.size() == problem.market.dividends.size();
  // A local volatility feels the cash, so without it the control needs paths of its own.
  return {.form = Form::contract,
          .problem = european,
          .on_twin = !keeps_cash && problem.dynamics.local_volatility,
          .is_target = keeps_cash && !problem.product.is_path_dependent() &&
                       !takes_vanilla_control(problem.product) && !may_be_exercised_early(problem)};
}

ControlVariate geometric_control(const Problem& problem) {
  if (const std::optional<RunningAverage>& average = problem.product.average) {
    Product geometric = problem.product;
    geometric.average->geometric = true;
    // An arithmetic average may have past fixings of zero, which have no logarithm.
    if (average->past_average == 0) geometric.average->past_count = 0;
    const bool on_twin = !is_lognormal(problem.dynamics);
    const Problem control = tractable((on_twin ? twin_of(problem) : problem).with(geometric));
    if (!has_true_value(control)) refuse_control("The geometric Asian has no exact value here.");
    return {Form::contract, control, on_twin, average->geometric && has_true_value(problem)};
  }
  const std::optional<Combination>& basket = problem.product.basket;
  if (!basket || basket->kind != Combine::sum) {
    refuse_control("The \"geometric\" control is for Asians and summed baskets.");
  }
  return {.form = Form::geometric_basket,
          .problem = problem,
          .is_target = problem.market.assets.size() == 1 && !may_be_exercised_early(problem)};
}

/// The geometric Asian under the model itself, which follows the target far better than the twin's.
/// Equally spaced fixings with a fixed strike keep the twin, so that a seed keeps its price.
std::optional<ControlVariate> own_geometric_control(const Problem& problem) {
  const Features wider =
      feature::floating_strike | feature::uneven_observations | feature::continuous_monitoring;
  if (!problem.product.average || is_lognormal(problem.dynamics) ||
      !features_of(problem).has_any(wider)) {
    return std::nullopt;
  }
  const Problem twin = control_twin(problem, Control::geometric);
  if (!has_geometric_transform_value(twin)) return std::nullopt;
  return ControlVariate{Form::contract, twin, false,
                        problem.product.average->geometric && !problem.underlying().has_cash()};
}

ControlVariate conditional_control(const Problem& problem) {
  const Product& product = problem.product;
  if (product.average ? product.average->geometric
                      : !product.basket || product.basket->kind != Combine::sum) {
    refuse_control("The \"conditional\" control is for arithmetic Asians and summed baskets.");
  }
  const bool on_twin = !is_lognormal(problem.dynamics);
  return {Form::conditional, on_twin ? twin_of(problem) : problem, on_twin,
          problem.market.assets.size() == 1 && !may_be_exercised_early(problem)};
}

/// The barrier option or lookback in a flat Black-Scholes market, monitored continuously. A barrier
/// is moved out by Broadie, Glasserman and Kou's (1997) share of the time between observations.
std::optional<Problem> continuous_twin(const Problem& problem) {
  if (problem.product.barriers.empty() && !problem.product.extreme) return std::nullopt;
  Problem twin = control_twin(twin_of(problem), Control::black_scholes);
  Product& product = twin.product;
  if (!product.observations.empty()) {
    const double interval = product.observations.back() / product.observations.size();
    const double shift = 0.5826 * twin_volatility(twin) * std::sqrt(interval);
    for (BarrierLevel& barrier : product.barriers) {
      barrier.level *= std::exp(barrier.is_up() ? shift : -shift);
    }
    product.observations.clear();
    product.observes_today = true;
  }
  if (breaches(product, twin.market.spot) || !has_exact_value(twin)) return std::nullopt;
  return twin;
}

/// Whether a vanilla stands in, under other models, where the contract has no closed form: for one
/// barrier or a new lookback on equally spaced dates, and for a convertible.
bool takes_vanilla_twin(const Problem& problem) {
  const Product& product = problem.product;
  if (product.has_early_exercise()) return !product.payoff.is_vanilla();
  return !features_of(problem).has_any(feature::two_barriers | feature::constant_payoff |
                                       feature::uneven_observations | feature::past_extreme);
}

ControlVariate twin_control(const Problem& problem) {
  const bool lognormal = is_lognormal(problem.dynamics);
  if (lognormal ? !has_exact_value(problem) : !takes_vanilla_twin(problem)) {
    if (const std::optional<Problem> twin = continuous_twin(problem))
      return {Form::contract, *twin, true};
  }
  if (lognormal) {
    refuse_control(
        "The \"black-scholes\" control is for models with jumps, or with local or stochastic "
        "volatility, and for barriers and lookbacks that have no closed form.");
  }
  if (problem.product.average) return geometric_control(problem);
  Problem twin = twin_of(problem.with(without_early_exercise(problem.product)));
  if (!has_true_value(twin)) twin = tractable(twin.with(plain_european(problem)));
  if (!has_true_value(twin)) refuse_control("The Black-Scholes twin has no exact value here.");
  return {Form::contract, twin, true};
}

}  // namespace

std::vector<Control> controls_of(const MonteCarlo& method) {
  return method.control == Control::none ? method.controls : std::vector{method.control};
}

void check_controls(const Problem& problem, const MonteCarlo& method) {
  if (!method.controls.empty() && given_coefficient(method) != nullptr) {
    throw InputError("method.coefficient",
                     "A list of controls has its coefficients fitted together. Set "
                     "method.coefficient to \"optimal\", or name one control.");
  }
  if (method.upper_bound && !problem.product.has_early_exercise()) {
    throw InputError("method.upperBound",
                     "method.upperBound must be false for a contract without early exercise.");
  }
  if (method.upper_bound && method.importance) {
    throw InputError("method.importance",
                     "method.importance must be false with an upper bound, whose martingale is "
                     "fitted where ordinary paths go.");
  }
  if (method.upper_bound && method.scheme != PathScheme::best) {
    throw InputError("method.upperBound", "method.upperBound needs the \"best\" method.scheme.");
  }
  for (const Control control : controls_of(method)) {
    if (method.scheme != PathScheme::best &&
        (control == Control::delta_hedge || control == Control::conditional)) {
      refuse_control("This control's mean is exact only with the \"best\" method.scheme.");
    }
    choose_control(problem, control);
  }
}

ControlVariate choose_control(const Problem& problem, Control control) {
  switch (control) {
    case Control::european: return european_control(problem);
    case Control::geometric:
      if (const auto own = own_geometric_control(problem)) return *own;
      return geometric_control(problem);
    case Control::black_scholes: return twin_control(problem);
    case Control::conditional: return conditional_control(problem);
    case Control::delta_hedge: return {Form::delta_hedge, problem};
    default: return {Form::underlying, problem};
  }
}

Estimate exact_value(const ControlVariate& control, const TimeGrid& grid) {
  const Problem& problem = control.problem;
  if (control.form == Form::delta_hedge) return {0};
  if (control.form == Form::conditional) return {conditional_value(problem, grid)};
  if (control.form == Form::contract) {
    if (has_exact_value(problem)) return variate::exact_value(problem);
    return problem.product.average ? geometric_transform_value(problem) : fourier_value(problem);
  }
  if (control.form == Form::geometric_basket) return {GeometricBasket(problem).value_today()};
  const PricePath price_path(problem, TimeGrid{{.time = problem.maturity()}});
  double state = 0;
  for (std::size_t asset = 0; asset < price_path.assets(); ++asset) {
    state += price_path.expected_state(0, asset);
  }
  return {price_path.market(0).discount * price_path.market(0).map.price(state)};
}

}  // namespace variate::monte_carlo
