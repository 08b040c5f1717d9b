#include "pricers/analytic/drops.hpp"
#include "pricers/analytic/european_greeks.hpp"
#include "pricers/analytic/exact.hpp"
#include "problem/algorithm.hpp"

namespace variate::automatic {
namespace {

/// Drops are left to an algorithm that can meet any tolerance.
bool suits_closed_form(const Problem& problem) {
  return has_exact_value(problem) && !has_drops(problem);
}

Result price_by_closed_form(const Problem& problem, const Accuracy& /*accuracy*/) {
  Result result = bounded_result(exact_value(problem), "closed form");
  if (problem.greeks && has_black_scholes_greeks(problem)) {
    result.greeks = black_scholes_greeks(problem);
  }
  return result;
}

}  // namespace

const Algorithm closed_form{suits_closed_form, price_by_closed_form};

}  // namespace variate::automatic
