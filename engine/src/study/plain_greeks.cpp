#include "study/plain_greeks.hpp"

#include "dispatch/degenerate.hpp"
#include "dispatch/dispatch.hpp"
#include "study/greeks.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

Method without_control(Method method) {
  std::visit(
      [](auto& settings) {
        if constexpr (requires { settings.control; }) settings.control = {};
        if constexpr (requires { settings.coefficient; }) settings.coefficient.reset();
        if constexpr (requires { settings.controls; }) settings.controls.clear();
      },
      method);
  return method;
}

bool has_each_of(const Greeks& greeks, const Greeks& wanted) {
  return std::all_of(every_greek.begin(), every_greek.end(),
                     [&](auto member) { return greeks.*member || !(wanted.*member); });
}

}  // namespace

void complete_plain_greeks(const Problem& problem, const Method& method, Result& result) {
  if (!has_control(method) || !result.plain) return;
  if (result.plain_greeks && has_each_of(*result.plain_greeks, *result.greeks)) return;
  const Method plain_method = without_control(method);
  try {
    Result plain = dispatch(problem, plain_method);
    complete_greeks(problem, plain_method, plain);
    result.plain_greeks = plain.greeks;
  } catch (const InputError&) {
    // The plain method may fail on a nearby input where the controlled one does not.
    result.plain_greeks.reset();
  }
}

}  // namespace variate
