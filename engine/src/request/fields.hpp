#pragma once

#include "request/alternatives.hpp"
#include "request/names.hpp"
#include "request/rule.hpp"
#include "variate/request.hpp"

// Every field of a request, once: its JSON name, its member and its limits. The validator, the
// catalogue and the JavaScript reader each walk these lists, as visit(name, member, rule).

namespace variate {

namespace limits {
inline constexpr Rule any{};
inline constexpr Rule price = between(1e-12, 1e15);
inline constexpr Rule amount = between(0, 1e15);
inline constexpr Rule signed_amount = between(-1e15, 1e15);
inline constexpr Rule maturity = between(0, 200).needed().in(Unit::time);
inline constexpr Rule rate = between(-20, 100);
inline constexpr Rule volatility = between(0, 200).needed().in(Unit::volatility);
inline constexpr Rule variance = between(0, 1000).needed().in(Unit::variance);
inline constexpr Rule volatility_of_variance =
    between(0, 100).needed().in(Unit::volatility_of_variance);
inline constexpr Rule dates = whole_between(1, 10000);
inline constexpr Rule times = between(0, 200).open_below().up_to(10000).in(Unit::time);
inline constexpr Rule coefficient = between(-1000, 1000);
inline constexpr std::size_t most_assets = 50;
/// Strikes, sizes or parts in one call.
inline constexpr std::size_t longest_series = 10000;
}  // namespace limits

template <>
inline constexpr auto names_of<Contract> = name_list("vanilla", "digital", "barrier", "asian",
                                                     "lookback", "basket", "formula", "convertible",
                                                     "double-barrier", "touch", "compound",
                                                     "chooser", "forward-start");

void fields(auto& visit, Vanilla& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("strike", contract.strike, limits::amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("exercise", contract.exercise, limits::times);
}

void fields(auto& visit, Digital& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("strike", contract.strike, limits::amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("pays", contract.pays, limits::any);
  visit("cash", contract.cash, limits::amount.when(contract.pays == DigitalPayment::cash));
}

void observation_fields(auto& visit, auto& contract) {
  CountOrTimes<std::optional<int>> dates{contract.observations, contract.observation_times};
  visit("observations", dates, limits::dates);
  if constexpr (requires { contract.observe_today; }) {
    visit("observeToday", contract.observe_today,
          limits::any.when(dates.count || !dates.times.empty()));
  }
}

void fields(auto& visit, Barrier& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("strike", contract.strike, limits::amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("barrier", contract.barrier, limits::any.needed());
  visit("level", contract.level, limits::price.needed());
  visit("rebate", contract.rebate, limits::amount);
  observation_fields(visit, contract);
  visit("exercise", contract.exercise, limits::times);
}

void fields(auto& visit, DoubleBarrier& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("strike", contract.strike, limits::amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("barrier", contract.barrier, limits::any);
  visit("lower", contract.lower, limits::price.needed());
  visit("upper", contract.upper, limits::price.needed());
  visit("rebate", contract.rebate, limits::amount);
  observation_fields(visit, contract);
  visit("exercise", contract.exercise, limits::times);
}

void fields(auto& visit, Touch& contract) {
  visit("pays", contract.pays, limits::any);
  visit("cash", contract.cash, limits::amount);
  visit("maturity", contract.maturity, limits::maturity);
  visit("lower", contract.lower, limits::price);
  visit("upper", contract.upper, limits::price);
  observation_fields(visit, contract);
}

void fields(auto& visit, PastFixings& past) {
  visit("time", past.time, between(0, 200).in(Unit::time_since));
  visit("count", past.count, whole_between(0, 1e6).needed(!past.time));
  visit("average", past.average, limits::amount.needed());
}

void fields(auto& visit, Asian& contract) {
  visit("right", contract.right, limits::any.needed());
  NumberOrWord<double> strike{contract.strike, "average", contract.average_strike};
  visit("strike", strike, limits::amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("average", contract.average, limits::any);
  NumberOrWord<int> count{contract.fixings, "continuous", contract.continuous};
  CountOrTimes<NumberOrWord<int>> fixings{count, contract.fixing_times, &contract.include_spot};
  visit("fixings", fixings, limits::dates.needed());
  visit("includeSpot", contract.include_spot, limits::any.when(!contract.continuous));
  visit("past", contract.past, limits::any);
}

void fields(auto& visit, Lookback& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("strike", contract.strike, limits::amount);
  visit("maturity", contract.maturity, limits::maturity);
  observation_fields(visit, contract);
  visit("extreme", contract.extreme, limits::price);
}

void fields(auto& visit, Basket& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("strike", contract.strike, limits::signed_amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("combine", contract.combine, limits::any);
  visit("weights", contract.weights, between(-1e9, 1e9).up_to(limits::most_assets));
  visit("exercise", contract.exercise, limits::times);
}

void fields(auto& visit, Formula& contract) {
  visit("payoff", contract.payoff, limits::any.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("exercise", contract.exercise, limits::times);
}

void fields(auto& visit, Convertible& contract) {
  visit("face", contract.face, limits::price.needed());
  visit("shares", contract.shares, between(0, 1e9).needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("trigger", contract.trigger, limits::price);
}

void fields(auto& visit, EuropeanOption& option) {
  visit("right", option.right, limits::any.needed());
  visit("strike", option.strike, limits::amount.needed());
  visit("maturity", option.maturity, limits::maturity);
}

void fields(auto& visit, Compound& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("strike", contract.strike, limits::amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("option", contract.option, limits::any.needed());
}

void fields(auto& visit, Chooser& contract) {
  visit("strike", contract.strike, limits::amount.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("choice", contract.choice, limits::maturity);
}

void fields(auto& visit, ForwardStart& contract) {
  visit("right", contract.right, limits::any.needed());
  visit("maturity", contract.maturity, limits::maturity);
  visit("start", contract.start, limits::maturity);
  visit("moneyness", contract.moneyness, between(0, 1000));
}

void fields(auto& visit, CurvePoint& point, const Rule& value) {
  visit("time", point.time, between(0, 1000).open_below().needed().in(Unit::time));
  visit("value", point.value, value.needed());
}

void fields(auto& visit, Dividend& dividend) {
  visit("time", dividend.time, between(-1000, 1000).needed().in(Unit::time));
  visit("amount", dividend.amount, limits::amount);
  visit("fraction", dividend.fraction, between(0, 1).open_above());
}

void fields(auto& visit, Asset& asset) {
  visit("spot", asset.spot, limits::price.needed());
  visit("yield", asset.yield, limits::rate);
}

void fields(auto& visit, Market& market, bool of_basket) {
  if (of_basket) {
    visit("rate", market.rate, limits::rate.needed());
    visit("assets", market.assets, limits::any.needed().up_to(limits::most_assets));
  } else {
    visit("underlying", market.underlying, limits::any);
    visit("spot", market.spot, limits::price.needed());
    visit("rate", market.rate, limits::rate.needed());
    visit("yield", market.yield, limits::rate);
    visit("forwards", market.forwards, limits::price);
    visit("dividends", market.dividends, limits::any);
    visit("dividendModel", market.dividend_model, limits::any);
  }
  visit("date", market.date, limits::any);
}

template <>
inline constexpr auto names_of<Model> = name_list("black-scholes", "merton", "kou",
                                                  "variance-gamma", "nig", "cgmy", "heston",
                                                  "bates", "hull-white", "correlated", "cev");

void fields(auto& visit, BlackScholes& model) {
  visit("volatility", model.volatility, limits::volatility);
}

void normal_jump_fields(auto& visit, auto& model) {
  visit("jumpRate", model.jump_rate, between(0, 1000).needed());
  visit("jumpMean", model.jump_mean, between(-10, 10).needed());
  visit("jumpStdDev", model.jump_std_dev, between(0, 5).needed());
}

void square_root_variance_fields(auto& visit, auto& model) {
  visit("v0", model.v0, limits::variance);
  visit("kappa", model.kappa, between(0, 1000).needed());
  visit("theta", model.theta, limits::variance);
  visit("xi", model.xi, limits::volatility_of_variance);
  visit("rho", model.rho, between(-1, 1).needed());
}

void fields(auto& visit, Merton& model) {
  visit("volatility", model.volatility, limits::volatility);
  normal_jump_fields(visit, model);
}

void fields(auto& visit, Kou& model) {
  visit("volatility", model.volatility, limits::volatility);
  visit("jumpRate", model.jump_rate, between(0, 1000).needed());
  visit("upProbability", model.up_probability, between(0, 1).needed());
  // At 1 or less the price has no mean.
  visit("upRate", model.up_rate, between(1, 1e6).open_below().needed());
  visit("downRate", model.down_rate, between(0, 1e6).open_below().needed());
}

void fields(auto& visit, VarianceGamma& model) {
  visit("sigma", model.sigma, limits::volatility);
  visit("nu", model.nu, between(0, 100).open_below().needed());
  visit("theta", model.theta, between(-100, 100).needed());
}

void fields(auto& visit, NormalInverseGaussian& model) {
  visit("alpha", model.alpha, between(0.5, 1e6).open_below().needed());
  visit("beta", model.beta, between(-1e6, 1e6).needed());
  visit("delta", model.delta, between(0, 1e6).needed());
}

void fields(auto& visit, Cgmy& model) {
  visit("c", model.c, between(0, 1e6).needed());
  visit("g", model.g, between(0, 1e6).open_below().needed());
  visit("m", model.m, between(1, 1e6).open_below().needed());
  visit("y", model.y, between(-10, 2).open_above().needed());
}

void fields(auto& visit, Heston& model) { square_root_variance_fields(visit, model); }

void fields(auto& visit, Bates& model) {
  square_root_variance_fields(visit, model);
  normal_jump_fields(visit, model);
}

void fields(auto& visit, HullWhite& model) {
  visit("v0", model.v0, limits::variance);
  visit("xi", model.xi, limits::volatility_of_variance);
}

void fields(auto& visit, Correlated& model) {
  visit("volatilities", model.volatilities, limits::volatility.up_to(limits::most_assets));
  visit("correlation", model.correlation, between(-1, 1).needed().up_to(limits::most_assets));
}

void fields(auto& visit, Cev& model) {
  // In money to the power 1 − beta, so it is no percentage.
  visit("sigma", model.sigma, limits::amount.needed());
  visit("beta", model.beta, between(0, 1).needed());
}

void fields(auto& visit, Automatic& method) {
  visit("tolerance", method.tolerance, between(0, 1e15).open_below());
}

void fields(auto& visit, Analytic& method) { visit("formula", method.formula, limits::any); }

/// Whether the control is one number, so that a coefficient can scale it.
constexpr bool takes_coefficient(Control control) {
  return control != Control::none && control != Control::per_step;
}

void lattice_control_fields(auto& visit, LatticeControl& control, const Rule& kinds) {
  visit("control", control.kind, kinds);
  const bool scaled = takes_coefficient(control.kind);
  visit("coefficient", control.coefficient, limits::coefficient.when(scaled));
  const bool fitted =
      scaled && control.coefficient && std::holds_alternative<Optimal>(*control.coefficient);
  visit("fitFrom", control.fit_from, whole_between(1, 10000).when(fitted));
  visit("fitTo", control.fit_to, whole_between(2, 10000).when(fitted));
  visit("hedgeDates", control.hedge_dates,
        whole_between(1, 500).when(control.kind == Control::static_hedge));
}

void fields(auto& visit, Tree& method) {
  visit("steps", method.steps, whole_between(1, 1e6));
  visit("lattice", method.lattice, limits::any);
  lattice_control_fields(visit, method.control,
                         one_of({Control::none, Control::european, Control::per_step,
                                 Control::omberg, Control::terminal, Control::static_hedge,
                                 Control::geometric, Control::black_scholes}));
  visit("smoothing", method.smoothing, limits::any);
  visit("extrapolate", method.extrapolate, limits::any);
  visit("extended", method.extended, limits::any);
  visit("averages", method.averages, whole_between(2, 10000));
}

void fields(auto& visit, FiniteDifference& method) {
  visit("steps", method.steps, whole_between(1, 1e7));
  visit("points", method.points, whole_between(2, 1e6));
  visit("secondPoints", method.second_points, whole_between(2, 1e6));
  visit("scheme", method.scheme, limits::any);
  visit("grid", method.grid, limits::any);
  lattice_control_fields(
      visit, method.control,
      one_of({Control::none, Control::european, Control::per_step, Control::terminal,
              Control::static_hedge, Control::black_scholes}));
  visit("minSpot", method.min_spot, limits::amount.when(method.grid == Grid::price));
  visit("maxSpot", method.max_spot, limits::price.when(method.grid == Grid::price));
  visit("textbook", method.textbook, limits::any);
}

void fields(auto& visit, MonteCarlo& method) {
  visit("paths", method.paths, whole_between(2, 2e9));
  ChoiceOrList<Control> control{method.control, method.controls};
  visit("control", control,
        one_of({Control::none, Control::underlying, Control::european, Control::geometric,
                Control::black_scholes, Control::delta_hedge, Control::conditional})
            .up_to(6));
  visit("coefficient", method.coefficient,
        limits::coefficient.when(takes_coefficient(method.control) || !method.controls.empty()));
  visit("sampling", method.sampling, limits::any);
  visit("antithetic", method.antithetic, limits::any);
  visit("momentMatching", method.moment_matching, limits::any);
  visit("importance", method.importance, limits::any);
  visit("upperBound", method.upper_bound, limits::any);
  visit("steps", method.steps, limits::dates);
  visit("seed", method.seed, whole_between(0, 0x1p53 - 1));
  visit("scheme", method.scheme, limits::any);
  visit("multilevel", method.multilevel, limits::any);
  visit("greekEstimator", method.greek_estimator, limits::any);
}

void fields(auto& visit, Fft& method) {
  visit("points", method.points, whole_between(2, 1 << 22));
  visit("control", method.control,
        one_of({Control::none, Control::merton, Control::black_scholes}));
  visit("spacing", method.spacing, between(1e-6, 1000));
  visit("damping", method.damping, between(-100, 100));
  visit("quadrature", method.quadrature, limits::any);
  visit("terms", method.terms, whole_between(1, 1000).when(method.control == Control::merton));
}

void fields(auto& visit, Convolution& method) {
  visit("points", method.points, whole_between(8, 1 << 20));
  visit("control", method.control, one_of({Control::none, Control::normal}));
  visit("interpolation", method.interpolation, limits::any);
}

/// The variant holding a default-made alternative number `index`.
template <class Variant, std::size_t candidate = 0>
Variant make_alternative(std::size_t index) {
  if constexpr (candidate + 1 < std::variant_size_v<Variant>) {
    if (index != candidate) return make_alternative<Variant, candidate + 1>(index);
  }
  return Variant(std::in_place_index<candidate>);
}

}  // namespace variate
