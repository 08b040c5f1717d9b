#include "pricers/analytic/analytic.hpp"
#include "pricers/analytic/exact.hpp"
#include "pricers/analytic/spot_dividends.hpp"
#include "problem/algorithm.hpp"

namespace variate::analytic {
namespace {

/// "Spot" dividends are left to an algorithm that can meet any tolerance.
bool suits_closed_form(const Problem& problem) {
  return has_exact_value(problem) && !has_spot_dividends(problem);
}

Result price_by_closed_form(const Problem& problem, const Accuracy& /*accuracy*/) {
  Result result =
      bounded_result(exact_value(problem), "closed form", evidence_of_exact_value(problem));
  if (problem.greeks) result.greeks = exact_greeks(problem);
  return result;
}

}  // namespace

extern const Algorithm closed_form{scopes, suits_closed_form, price_by_closed_form};

}  // namespace variate::analytic
