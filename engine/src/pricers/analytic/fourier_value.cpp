#include "pricers/analytic/fourier_value.hpp"

#include "pricers/analytic/transform/claim_values.hpp"
#include "pricers/analytic/transform/expectation.hpp"
#include "pricers/analytic/transform/nested.hpp"
#include "pricers/analytic/transform/terms.hpp"
#include "problem/bumped_greeks.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

[[noreturn]] void refuse_growth(bool upward, const MomentLimits& limits) {
  std::string message = "contract.payoff grows too fast as S ";
  message += upward ? "rises" : "falls to 0";
  message += " to have a finite value under this model.";
  const double limit = upward ? limits.upper : limits.lower;
  if (std::isfinite(limit)) {
    message += " The price's moments are infinite past the power " + to_text(limit, 4) + ".";
  }
  throw InputError("contract.payoff", message);
}

transform::Valuation formula_valuation(const Problem& problem, double tolerance, bool with_slopes) {
  const Underlying underlying = problem.underlying();
  const double maturity = problem.maturity();
  const Payoff& payoff = problem.product.payoff;
  const double shift = underlying.price_map(maturity, Side::after).shift;
  const double forward = underlying.forward(maturity) - shift;
  const double discount = underlying.discount(0, maturity);
  const auto price_at = [&](double x) { return forward * std::exp(x) + shift; };
  if (forward == 0) return {{discount * payoff(shift)}};
  const transform::Payment payment{
      [&](double x) { return discount * (*payoff.expression())(price_at(x)); },
      [&](double from, double to) {
        const double lowest = std::max(price_at(from), 1e-30 * forward);
        if (price_at(to) <= lowest) return std::vector<double>{};
        std::vector<double> breaks = payoff.breaks(lowest, price_at(to));
        std::erase_if(breaks, [&](double price) { return price <= shift; });
        for (double& point : breaks) point = std::log((point - shift) / forward);
        return breaks;
      }};
  const LogReturn log_return(problem.dynamics, maturity);
  try {
    return transform::expectation(log_return, payment, tolerance, with_slopes);
  } catch (const transform::NoExpectation& fault) {
    // The payoff has its own error for a price at which it is not finite.
    if (!fault.outgrows_tail) static_cast<void>(payoff(price_at(fault.x)));
    refuse_growth(fault.x > 0, log_return.moment_limits());
  }
}

transform::Valuation valuation_of(const Problem& problem, double tolerance, bool with_slopes) {
  if (problem.product.payoff.is_formula())
    return formula_valuation(problem, tolerance, with_slopes);
  if (needs_quadrature(problem))
    return transform::nested_valuation(problem, tolerance, with_slopes);
  const std::vector<transform::Term> terms = transform::terms_of(problem);
  transform::Valuation total;
  for (const transform::Term& term : terms) {
    total.value = total.value + claim_value(term.log_return, term.claim, tolerance / terms.size());
    if (with_slopes) total.slopes.add(1, claim_slopes(term.log_return, term.claim));
  }
  return total;
}

Greeks greeks_of(const Problem& problem, double value, const transform::Slopes& slopes,
                 std::vector<Warning>* warnings) {
  if (std::isnan(slopes.forward)) return {};
  if (warnings != nullptr && slopes.rough) {
    warnings->push_back({"rough-greeks", "greeks",
                         "The strike is at or beside a spike in the price's distribution, so the "
                         "Greeks are rough."});
  }
  if (!problem.product.first_stage || transform::has_terms(problem)) {
    return transform::greeks_of_terms(problem, value, slopes);
  }
  Greeks greeks = transform::greeks_from(problem, problem.underlying(), value, slopes);
  // These two move the second stage as well.
  greeks.vega = greeks.rho = std::nullopt;
  bump_vega_and_rho(problem, greeks, [](const Problem& moved) {
    return transform::nested_valuation(moved, 1e-7 * moved.scale(), false).value.value;
  });
  return greeks;
}

double control_tolerance(const Problem& problem) {
  return (needs_quadrature(problem) ? 1e-9 : 1e-12) * problem.scale();
}

/// Jumps of one size with no diffusion give the second stage a kink for each number of jumps.
bool is_on_lattice(const Problem& problem) {
  const auto* jumps = problem.dynamics.jumps_of<NormalJumps>();
  return jumps != nullptr && jumps->deviation < 1e-3 &&
         problem.dynamics.variance().total(problem.product.first_stage->end, problem.maturity()) <
             1e-6;
}

}  // namespace

bool needs_quadrature(const Problem& problem) {
  return problem.product.payoff.is_formula() ||
         (problem.product.first_stage && !transform::has_terms(problem));
}

bool has_fourier_value(const Problem& problem) {
  if (!covers(fourier_value_scopes, features_of(problem))) return false;
  const std::optional<FirstStage>& stage = problem.product.first_stage;
  if (!stage || transform::has_terms(problem)) return true;
  return stage->kind != FirstStage::Kind::choice && has_independent_increments(problem.dynamics) &&
         !is_on_lattice(problem);
}

std::vector<Estimate> fourier_values(const Problem& problem, std::span<const double> strikes,
                                     double tolerance, bool* refined) {
  return claim_values(LogReturn(problem.dynamics, problem.maturity()),
                      transform::claims_on(problem.product.payoff, strikes, problem.underlying()),
                      tolerance, refined);
}

Result fourier_result(const Problem& problem, double tolerance) {
  const transform::Valuation valuation = valuation_of(problem, tolerance, problem.greeks);
  Result result{.price = valuation.value.value, .error = valuation.value.error};
  if (problem.greeks)
    result.greeks = greeks_of(problem, result.price, valuation.slopes, &result.warnings);
  return result;
}

Estimate fourier_value(const Problem& problem, double tolerance) {
  return valuation_of(problem, tolerance, false).value;
}

Estimate fourier_value(const Problem& problem) {
  return fourier_value(problem, control_tolerance(problem));
}

Greeks fourier_greeks(const Problem& problem, double value, std::vector<Warning>* warnings) {
  return greeks_of(problem, value, valuation_of(problem, 1e-9 * problem.scale(), true).slopes,
                   warnings);
}

}  // namespace variate
