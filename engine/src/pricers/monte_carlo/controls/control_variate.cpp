#include "pricers/monte_carlo/controls/control_variate.hpp"

#include <algorithm>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/exact.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/monte_carlo/controls/geometric_basket.hpp"
#include "pricers/monte_carlo/processes/dynamics.hpp"
#include "variate/input_error.hpp"

namespace variate::monte_carlo {
namespace {

using Form = ControlVariate::Form;

[[noreturn]] void refuse_control(const std::string& reason) {
  throw InputError("method.control", reason);
}

bool is_lognormal(const Model& model) {
  return std::holds_alternative<BlackScholes>(model) || std::holds_alternative<Correlated>(model);
}

bool has_true_value(const Problem& problem) {
  return has_exact_value(problem) || has_fourier_value(problem);
}

/// The contract without its early exercise or its dependence on the path.
Contract plain_european(const Problem& problem) {
  const auto vanilla = [&](const auto& terms) -> Contract {
    const double strike = std::optional<double>(terms.strike).value_or(problem.market.spot);
    return Vanilla{terms.right, strike, terms.maturity};
  };
  return std::visit(
      [&](const auto& terms) {
        if constexpr (requires { terms.exercise; }) {
          return as_european(terms);
        } else {
          return vanilla(terms);
        }
      },
      problem.contract);
}

Problem with_contract(Problem problem, Contract contract) {
  problem.contract = std::move(contract);
  return problem;
}

/// Leaves out the cash dividends if they stand in the way of an exact value.
Problem tractable(Problem problem) {
  if (has_true_value(problem)) return problem;
  std::erase_if(problem.market.dividends,
                [](const Dividend& dividend) { return dividend.amount.has_value(); });
  return problem;
}

Problem twin_of(Problem problem) {
  problem.model = BlackScholes{twin_volatility(problem.model, problem.maturity())};
  return problem;
}

ControlVariate european_control(const Problem& problem) {
  const Problem european = tractable(with_contract(problem, plain_european(problem)));
  if (!has_true_value(european)) {
    refuse_control("The \"european\" control needs an exact European value, and this has none.");
  }
  const bool is_target = european.contract.index() == problem.contract.index() &&
                         is_held_to_maturity(problem) &&
                         european.market.dividends.size() == problem.market.dividends.size();
  return {.form = Form::contract, .problem = european, .is_target = is_target};
}

ControlVariate geometric_control(const Problem& problem) {
  if (const auto* asian = std::get_if<Asian>(&problem.contract)) {
    Asian geometric = *asian;
    geometric.average = Average::geometric;
    // An arithmetic average may have past fixings of zero, which have no logarithm.
    if (geometric.past && geometric.past->average == 0) geometric.past.reset();
    const bool on_twin = !is_lognormal(problem.model);
    return {Form::contract,
            tractable(with_contract(on_twin ? twin_of(problem) : problem, geometric)), on_twin,
            asian->average == Average::geometric && has_true_value(problem)};
  }
  const auto* basket = std::get_if<Basket>(&problem.contract);
  if (basket == nullptr || basket->combine != Combine::sum) {
    refuse_control("The \"geometric\" control is for Asians and summed baskets.");
  }
  return {.form = Form::geometric_basket,
          .problem = problem,
          .is_target = problem.market.assets.size() == 1 && is_held_to_maturity(problem)};
}

ControlVariate twin_control(const Problem& problem) {
  if (is_lognormal(problem.model)) {
    refuse_control("The \"black-scholes\" control is for models with random volatility or jumps.");
  }
  if (std::holds_alternative<Asian>(problem.contract)) return geometric_control(problem);
  Problem twin = twin_of(with_contract(problem, as_european(problem.contract)));
  if (!has_true_value(twin)) twin = tractable(with_contract(twin, plain_european(problem)));
  return {Form::contract, twin, true};
}

}  // namespace

ControlVariate choose_control(const Problem& problem, Control control) {
  switch (control) {
    case Control::european: return european_control(problem);
    case Control::geometric: return geometric_control(problem);
    case Control::black_scholes: return twin_control(problem);
    default: return {Form::underlying, problem};
  }
}

Estimate exact_value(const ControlVariate& control) {
  const Problem& problem = control.problem;
  if (control.form == Form::contract) {
    return has_exact_value(problem) ? variate::exact_value(problem) : fourier_value(problem);
  }
  if (control.form == Form::geometric_basket) return {GeometricBasket(problem).value_today()};
  const PriceTrack track(problem, {{.time = problem.maturity()}});
  double state = 0;
  for (std::size_t asset = 0; asset < track.assets(); ++asset) {
    state += track.expected_state(0, asset);
  }
  return {track.mark(0).discount * track.mark(0).map.price(state)};
}

}  // namespace variate::monte_carlo
