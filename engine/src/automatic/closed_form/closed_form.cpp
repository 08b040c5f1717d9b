#include "analytic/european_greeks.hpp"
#include "analytic/exact.hpp"
#include "automatic/algorithm.hpp"

namespace variate::automatic {
namespace {

Result price_by_closed_form(const Problem& problem, const Accuracy& /*accuracy*/) {
  Result result = bounded_result(exact_value(problem), "closed form");
  if (problem.greeks && has_black_scholes_greeks(problem)) {
    result.greeks = black_scholes_greeks(problem);
  }
  return result;
}

}  // namespace

const Algorithm closed_form{has_exact_value, price_by_closed_form};

}  // namespace variate::automatic
