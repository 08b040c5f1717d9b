#include "pricers/control/lattice_control.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/analytic/exact.hpp"
#include "pricers/control/barrier_hedge.hpp"
#include "pricers/control/control.hpp"
#include "pricers/control/diagnostics.hpp"
#include "request/names.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

/// What the control needs and the problem lacks, or null.
const char* unmet_need(const Problem& problem, Control control) {
  if (control == Control::none) return nullptr;
  const Product& product = problem.product;
  if (control == Control::european) {
    if (product.payoff.is_constant() || product.average || product.extreme ||
        features_of(problem).has_any(feature::strike_setting)) {
      return "a payoff on the final price, with a known strike";
    }
    return has_twin_value(european_twin(problem)) ? nullptr : "a European twin with an exact value";
  }
  if (control == Control::black_scholes &&
      (problem.dynamics.has_stochastic_variance() || product.basket)) {
    return "one asset, with no stochastic variance";
  }
  if (!problem.dynamics.is_black_scholes() && control != Control::black_scholes)
    return "the Black-Scholes model";
  if (control == Control::geometric) {
    if (!product.average) return "an Asian contract";
    return has_exact_value(control_twin(problem, control)) ? nullptr
                                                           : "a geometric twin with an exact value";
  }
  if (control == Control::black_scholes) {
    if (product.is_plain() || product.average) return "a barrier, a lookback or two stages";
    // In a flat market it is the contract itself, which is offered only where nothing else helps.
    const Features features = features_of(problem);
    if (!features.has_any(feature::local_volatility | feature::jumps | feature::curves |
                          feature::dividends | feature::running_extreme |
                          feature::strike_setting)) {
      return "a curve, dividends or a model other than Black-Scholes";
    }
    return has_exact_value(control_twin(problem, control))
               ? nullptr
               : "a contract that has a closed form in a flat market";
  }
  const Underlying underlying = problem.underlying();
  if (is_stopped(control)) {
    if (product.barriers.empty()) return "a barrier contract";
    if (product.payoff.is_formula() || product.early_exercise.payoff) {
      return "a call, a put or a touch";
    }
    return underlying.has_dividends() ? "a market without discrete dividends" : nullptr;
  }
  if (control == Control::per_step) {
    if (!product.is_plain() || product.payoff.is_formula()) {
      return "a vanilla or digital contract, which has a closed form at every node";
    }
    return underlying.has_spot_dividends() ? "a dividend model other than \"spot\"" : nullptr;
  }
  return nullptr;
}

ExactControl exact_control_of(const Problem& problem, const LatticeControl& control) {
  if (is_stopped(control.kind)) {
    return [hedge = BarrierHedge(problem, control)](double spot) { return hedge.value(0, spot); };
  }
  return [twin = control_twin(problem, control.kind)](double spot) mutable {
    twin.market.spot = spot;
    return twin_value(twin);
  };
}

/// Delta and gamma by central differences, and under Black-Scholes theta from its equation.
Greeks exact_greeks(const Problem& problem, const ExactControl& exact, double value) {
  const Underlying underlying = problem.underlying();
  const Dynamics& dynamics = problem.dynamics;
  const double spot = underlying.spot();
  const double state = underlying.initial_state();
  const double volatility = dynamics.local_volatility
                                ? dynamics.local_volatility->diffusion(state) / state
                                : vega_parameter(dynamics, problem.maturity()).value_or(0);
  const double deviation = volatility * std::sqrt(problem.maturity());
  const double bump = 2e-3 * state * std::clamp(deviation, 1e-4, 1.0);
  const double above = exact(spot + bump);
  const double below = exact(spot - bump);
  const double delta = (above - below) / (2 * bump);
  const double gamma = (above - 2 * value + below) / (bump * bump);
  // The equation holds an average or an extreme fixed, where this bump moves it with the spot.
  const Product& product = problem.product;
  if (!dynamics.is_black_scholes() || product.average || product.extreme) return {delta, gamma};
  const double rate = underlying.rate().rate_at(0);
  const double carry = rate - underlying.yield().rate_at(0);
  return {delta, gamma,
          rate * value - carry * spot * delta -
              0.5 * dynamics.variance().rate_at(0) * state * state * gamma};
}

CoefficientFit fit_across_sizes(const LatticeControl& control, const RunAtSize& run,
                                Recorder* recorder) {
  std::vector<double> sizes;
  std::vector<double> targets;
  std::vector<double> controls;
  for (int size = control.fit_from; size <= control.fit_to; ++size) {
    const LatticeRun values = run(size, RunPurpose::fit);
    sizes.push_back(size);
    targets.push_back(values.target.price);
    controls.push_back(values.control.price);
  }
  if (recorder != nullptr) {
    recorder->series["fitSize"] = sizes;
    recorder->series["fitTarget"] = targets;
    recorder->series["fitControl"] = controls;
  }
  return fit_coefficient(targets, controls);
}

}  // namespace

void check_control(const Problem& problem, const LatticeControl& control) {
  if (const char* need = unmet_need(problem, control.kind)) {
    throw InputError("method.control", "The \"" + std::string(name_of(control.kind)) +
                                           "\" control needs " + need + ".");
  }
}

bool is_fitted(const LatticeControl& control) {
  return control.coefficient && std::holds_alternative<Optimal>(*control.coefficient) &&
         control.kind != Control::none && control.kind != Control::per_step;
}

Result price_with_control(const Problem& problem, const LatticeControl& control, int size,
                          const RunAtSize& run, Recorder* recorder, ExactControl exact) {
  ControlReport report;
  if (is_fitted(control)) {
    const CoefficientFit fit = fit_across_sizes(control, run, recorder);
    report = {.coefficient = supported_coefficient(fit), .correlation = fit.correlation};
  } else if (control.coefficient && std::holds_alternative<double>(*control.coefficient)) {
    report.coefficient = std::get<double>(*control.coefficient);
  }
  const LatticeRun values = run(size, RunPurpose::price);
  Result result{.price = values.target.price};
  if (problem.greeks) result.greeks = values.target.greeks;
  if (control.kind == Control::none) return result;

  const bool per_step = control.kind == Control::per_step;
  const auto correct = [&](double plain, ControlValues known) {
    return per_step ? known.exact + known.numerical
                    : apply_control(plain, known, report.coefficient);
  };
  if (!exact) exact = exact_control_of(problem, control);
  report.exact = exact(problem.market.spot);
  report.numerical = values.control.price;
  result.plain = result.price;
  result.price = correct(result.price, {report.exact, report.numerical});
  if (!per_step) {
    result.control = report;
    warn_of_harm(problem, control.kind, size, run, result);
  }
  if (result.price < *result.plain) warn_if_negative(problem, "control", result);
  if (!problem.greeks || !values.target.greeks.delta) return result;

  // Hull and White (1988), section IV. A Greek that cannot be corrected is left to bumping.
  result.plain_greeks = result.greeks;
  const Greeks known = exact_greeks(
      control.kind == Control::black_scholes ? control_twin(problem, control.kind) : problem, exact,
      report.exact);
  for (const auto greek : {&Greeks::delta, &Greeks::gamma, &Greeks::theta}) {
    std::optional<double>& plain = (*result.greeks).*greek;
    const std::optional<double>& numerical = values.control.greeks.*greek;
    if (plain && numerical && known.*greek) {
      plain = correct(*plain, {*(known.*greek), *numerical});
    } else {
      plain.reset();
      ((*result.plain_greeks).*greek).reset();
    }
  }
  return result;
}

}  // namespace variate
