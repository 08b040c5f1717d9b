#include "pricers/analytic/analytic.hpp"

#include <array>

#include "market/underlying.hpp"
#include "pricers/analytic/approximations.hpp"
#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/european_greeks.hpp"
#include "pricers/analytic/exact.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/analytic/geske_johnson.hpp"
#include "pricers/analytic/moment_matching.hpp"
#include "pricers/analytic/omberg.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::analytic {
namespace {

bool is_american_vanilla(const Problem& problem) {
  return problem.product.is_vanilla() && problem.product.is_american();
}

bool has_at_most_one_boundary(const Problem& problem) {
  if (!is_american_vanilla(problem) || !is_flat(problem)) return false;
  const FlatPut put = flat_put_of(problem);
  return put.rate >= 0 || put.is_always_held();
}

void warn_of_approximation(Result& result, const std::string& reason) {
  result.warnings.push_back(
      {"approximation", "method.formula", reason + " Use auto for the true price."});
}

bool is_far(const Problem& problem, double price, double better, double share) {
  return std::abs(price - better) > share * better + 1e-4 * problem.scale();
}

/// Warns if the price is over 1% from a value known to be nearer the truth.
Result checked(const Problem& problem, double price, double better, const char* name) {
  Result result{.price = price};
  if (is_far(problem, price, better, 0.01)) {
    warn_of_approximation(result, "This formula is poor here: " + std::string(name) + " is " +
                                      to_text(better, 4) + ".");
  }
  return result;
}

/// The same problem with exercise at maturity only.
Problem held_to_maturity(Problem problem) {
  problem.product.early_exercise = {};
  return problem;
}

bool suits_exact(const Problem& problem) {
  return has_exact_value(problem) ||
         (is_held_to_maturity(problem) && has_fourier_value(held_to_maturity(problem)));
}

Result price_exactly(const Problem& problem) {
  const bool closed = has_exact_value(problem);
  const Estimate exact = closed ? exact_value(problem) : fourier_value(held_to_maturity(problem));
  Result result{.price = exact.value};
  if (problem.greeks && !closed) {
    result.greeks = fourier_greeks(held_to_maturity(problem), exact.value);
  } else if (problem.greeks) {
    result.greeks = exact_greeks(problem);
  }
  if (exact.error > 1e-6 * std::max(std::abs(exact.value), problem.scale())) {
    result.warnings.push_back(
        {"inexact", "method.formula",
         "The formula can be evaluated only to within " + to_text(exact.error, 2) + " here."});
  }
  return result;
}

Result price_by_omberg(const Problem& problem) {
  return {.price = omberg_value(problem, best_omberg_boundary(problem))};
}

Result checked_by_omberg(const Problem& problem, double price,
                         std::optional<double> critical_price) {
  if (!critical_price) return {.price = price};
  return checked(problem, price, quick_omberg_value(problem, *critical_price),
                 "the value of a good exercise rule, which is closer,");
}

Result price_by_barone_adesi_whaley(const Problem& problem) {
  if (is_held_to_maturity(problem)) return price_exactly(problem);
  const auto [value, critical_price] =
      barone_adesi_whaley(problem.product.payoff, flat_market_of(problem));
  return checked_by_omberg(problem, value, critical_price);
}

bool suits_geske_johnson(const Problem& problem) {
  return has_at_most_one_boundary(problem) && !problem.product.payoff.is_call();
}

Result price_by_geske_johnson(const Problem& problem) {
  if (is_held_to_maturity(problem)) return price_exactly(problem);
  const FlatPut put = flat_put_of(problem);
  return checked_by_omberg(problem, geske_johnson(put),
                           barone_adesi_whaley(problem.product.payoff, put).critical_price);
}

Result price_by_moment_matching(const Problem& problem) {
  const auto [value, conditioned] = match_moments(problem);
  if (has_exact_value(problem)) {
    return checked(problem, value, exact_value(problem).value,
                   "the sum is not lognormal, and the exact value");
  }
  return checked(problem, value, conditioned,
                 "the sum is not lognormal, and a closer approximation");
}

bool suits_black(const Problem& problem) {
  return is_american_vanilla(problem) && problem.product.payoff.is_call() &&
         has_black_scholes_greeks(problem);
}

Result price_by_black(const Problem& problem) {
  Result result{.price = black_approximation(problem)};
  const auto [lowest, highest] = dividend_call_bracket(problem);
  if (is_far(problem, result.price, lowest, 0.02) || is_far(problem, result.price, highest, 0.02)) {
    const std::string low = to_text(lowest, 4);
    const std::string high = to_text(highest, 4);
    warn_of_approximation(
        result,
        low == high
            ? "This formula is poor here: with the choice at each dividend, the call is worth " +
                  low + "."
            : "This formula may be poor here: with the choice at each dividend, the call is worth "
              "from " +
                  low + " to " + high + ".");
  }
  Problem between_dividends = problem;
  between_dividends.market.dividends.clear();
  if (!is_held_to_maturity(between_dividends)) {
    warn_of_approximation(result,
                          "This formula allows exercise only before a dividend, but a yield or a "
                          "negative rate can make it pay at any time.");
  }
  return result;
}

bool suits_hull_white_series(const Problem& problem) {
  return problem.product.is_vanilla() && problem.dynamics.lognormal_variance &&
         has_exact_value(problem);
}

Result price_by_hull_white_series(const Problem& problem) {
  return checked(problem, hull_white_series(problem), exact_value(problem).value,
                 "the series needs xi² × maturity to be well under 1, and the exact value");
}

struct NamedFormula {
  bool (*suits)(const Problem&);
  Result (*price)(const Problem&);
  const char* scope;
};

constexpr const char* one_boundary_scope =
    "This formula is for American vanillas with one exercise boundary, under Black-Scholes with no "
    "curves or discrete dividends.";

/// In the order of AnalyticFormula.
constexpr std::array<NamedFormula, 7> formulas{{
    {suits_exact, price_exactly, "There is no exact formula for this contract, market and model."},
    {has_at_most_one_boundary, price_by_barone_adesi_whaley, one_boundary_scope},
    {has_at_most_one_boundary, price_by_omberg, one_boundary_scope},
    {suits_black, price_by_black,
     "Black's approximation is for American calls under Black-Scholes, with no cash dividends "
     "under the \"spot\" model."},
    {suits_hull_white_series, price_by_hull_white_series,
     "Hull and White's series is for European vanillas under the \"hull-white\" model."},
    {suits_geske_johnson, price_by_geske_johnson,
     "Geske and Johnson's formula is for American puts with one exercise boundary, under "
     "Black-Scholes with no curves or discrete dividends."},
    {suits_moment_matching, price_by_moment_matching,
     "Moment matching is for European summed baskets, and arithmetic Asians under Black-Scholes "
     "with no cash dividends under the \"spot\" model."},
}};

const NamedFormula& formula_of(const Analytic& method) {
  return formulas[static_cast<std::size_t>(method.formula)];
}

}  // namespace

void check_supported(const Problem& problem, const Analytic& method) {
  if (formula_of(method).suits(problem)) return;
  for (const NamedFormula& other : formulas) {
    if (other.suits(problem)) throw InputError("method.formula", formula_of(method).scope);
  }
  throw InputError("method.kind", "There is no formula for this contract, market and model.");
}

Result price(const Problem& problem, const Analytic& method, Recorder* /*recorder*/) {
  return formula_of(method).price(problem);
}

}  // namespace variate::analytic
