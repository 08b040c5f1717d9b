#include "dispatch/admit.hpp"

#include <cmath>

#include "dispatch/dispatch.hpp"
#include "request/text.hpp"
#include "request/validate.hpp"
#include "variate/catalogue.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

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

Problem admit(const Request& request) {
  Problem problem = problem_of(request);
  try {
    check_supported(problem, request.method);
  } catch (const InputError& error) {
    throw InputError(error.field(), error.what() + describe_alternatives(request, error.field()));
  }
  return problem;
}

void check_finite(const Result& result) {
  if (!is_finite(result)) {
    throw InputError("method.kind",
                     "This method overflows on these inputs. Try another method, or a smaller "
                     "volatility, rate or maturity.");
  }
}

void release(const Request& request, Result& result) {
  check_finite(result);
  add_unit_warnings(request, result.warnings);
}

}  // namespace variate
