#include "dispatch/admit.hpp"

#include <cmath>

#include "dispatch/dispatch.hpp"
#include "market/underlying.hpp"
#include "products/expression.hpp"
#include "request/text.hpp"
#include "request/validate.hpp"
#include "variate/catalogue.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

/// Keeps every discount factor and forward far inside the range of a double.
void check_compounding(const Curve& curve, double maturity, const char* field) {
  constexpr double largest_exponent = 200;
  const TermStructure rates = TermStructure::of_rates(curve);
  double exponent = std::abs(rates.total(maturity));
  for (const double time : rates.changes_before(maturity)) {
    exponent = std::max(exponent, std::abs(rates.total(time)));
  }
  if (exponent > largest_exponent) {
    throw InputError(field, std::string(field) + " times the maturity must stay within ±" +
                                to_text(largest_exponent) + ". Rates are decimals: 0.05 is 5%.");
  }
}

void check_market(const Market& market, double maturity) {
  check_compounding(market.rate, maturity, "market.rate");
  check_compounding(market.yield, maturity, "market.yield");
  for (const Asset& asset : market.assets)
    check_compounding(asset.yield, maturity, "market.assets");
  if (market.dividends.empty() || market.dividend_model == DividendModel::spot) return;
  const double worth = Underlying(market, maturity).cash_value();
  if (worth >= market.spot) {
    throw InputError("market.dividends",
                     "market.dividends are worth " + to_text(worth) +
                         " today. They must be worth less than the spot, unless "
                         "market.dividendModel is \"spot\".");
  }
}

/// The formula is worked out at every node on every exercise date.
void check_formula(const Formula& formula) {
  constexpr std::size_t most_work = 1'000'000;
  parse_expression(formula.payoff);
  const std::size_t most_dates = most_work / formula.payoff.size();
  if (formula.exercise.times.size() > most_dates) {
    throw InputError("contract.exercise", "contract.exercise must have at most " +
                                              std::to_string(most_dates) +
                                              " times for a formula of this length.");
  }
}

/// A sentence that lists what the field at fault could be instead, or nothing.
std::string describe_alternatives(const Request& request, const std::string& field) {
  const std::vector<MethodOffer> offers = offer(request);
  std::vector<std::string_view> choices;
  for (const FieldOffer& setting : offers[request.method.index()].fields) {
    if (field != "method." + setting.name) continue;
    choices.assign(setting.choices.begin(), setting.choices.end());
  }
  if (!choices.empty()) {
    if (choices.front() == "false" || choices.front() == "true") return "";
    return " Here " + field + " may be " + list_choices(choices) + ".";
  }
  if (offers[request.method.index()].suits) return "";
  for (const MethodOffer& method : offers) {
    if (method.suits) choices.emplace_back(method.kind);
  }
  return choices.empty() ? "" : " Here method.kind may be " + list_choices(choices) + ".";
}

bool is_finite(const Result& result) {
  double sum = result.price + result.plain.value_or(0) + result.error.value_or(0) +
               result.standard_error.value_or(0);
  if (const auto& control = result.control) {
    sum += control->exact + control->numerical + control->coefficient +
           control->correlation.value_or(0) + control->variance_ratio.value_or(0);
  }
  if (const auto& greeks = result.greeks) {
    sum += greeks->delta.value_or(0) + greeks->gamma.value_or(0) + greeks->theta.value_or(0) +
           greeks->vega.value_or(0) + greeks->rho.value_or(0);
  }
  for (const AssetGreeks& asset : result.asset_greeks)
    sum += asset.delta + asset.gamma + asset.vega;
  return std::isfinite(sum);
}

}  // namespace

Problem valid_problem(const Request& request) {
  validate(request);
  if (const auto* formula = std::get_if<Formula>(&request.contract)) check_formula(*formula);
  check_market(request.market, maturity_of(request.contract));
  return problem_of(request);
}

Problem admit(const Request& request) {
  Problem problem = valid_problem(request);
  try {
    check_supported(problem, request.method);
  } catch (const InputError& error) {
    throw InputError(error.field(), error.what() + describe_alternatives(request, error.field()));
  }
  return problem;
}

void release(const Request& request, Result& result) {
  if (!is_finite(result)) {
    throw InputError("method.kind",
                     "This method overflows on these inputs. Try another method, or a smaller "
                     "volatility, rate or maturity.");
  }
  warn_of_slips(request, result.warnings);
}

}  // namespace variate
