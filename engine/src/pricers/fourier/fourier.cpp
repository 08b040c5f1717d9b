#include "pricers/fourier/fourier.hpp"

#include <algorithm>
#include <utility>

#include "pricers/analytic/rounding.hpp"
#include "pricers/analytic/transform/terms.hpp"
#include "pricers/fourier/inversion.hpp"
#include "pricers/fourier/warnings.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

// The FFT method: Carr and Madan's (1999) Fourier inversion of the damped option value, with Chiu,
// Dai and Lin's (2013) proxy as a control. It is poor where the characteristic function decays
// slowly, as under variance gamma near maturity. Its warnings come from bounds on the errors.

namespace variate::fourier {
namespace {

void check_damping(double damping, const MomentLimits& limits) {
  if (std::abs(damping) < 1e-9 || std::abs(damping + 1) < 1e-9) {
    throw InputError("method.damping",
                     "method.damping must not be 0 or -1, where the transform has a pole.");
  }
  const bool too_high = damping + 1 >= limits.upper && damping > 0;
  if (too_high || damping + 1 <= limits.lower) {
    const double limit = too_high ? limits.upper : limits.lower;
    throw InputError("method.damping", std::string("method.damping must be ") +
                                           (too_high ? "below " : "above ") + to_text(limit - 1) +
                                           ": under this model the price's moments are " +
                                           "infinite past the power " + to_text(limit) + ".");
  }
}

std::optional<MertonProxy> proxy_for(const Dynamics& dynamics, const LogReturn& log_return,
                                     const Fft& method, std::vector<Warning>& warnings) {
  if (method.control == Control::none) return std::nullopt;
  if (method.control == Control::black_scholes) return MertonProxy::lognormal(log_return);
  return MertonProxy::matched(dynamics, log_return, method.terms, warnings);
}

/// A price that is outside its bounds by rounding alone is put on them.
double without_rounding_excess(double price, const transform::Claim& claim) {
  if (!std::isfinite(price)) {
    throw InputError("method.damping",
                     "The transform overflows at this method.damping. Set it to -0.5.");
  }
  const double inside = std::clamp(price, claim.least(), claim.most());
  return std::abs(inside - price) <= formula_rounding * scale_of(claim) ? inside : price;
}

/// Claims on the return of one term. The slopes, if wanted, and the recording are the first's.
std::vector<Result> invert(const Dynamics& dynamics, const Fft& method, const transform::Term& term,
                           std::span<const transform::Claim> claims, Inversion::BothSlopes* slopes,
                           Recorder* recorder) {
  const auto distribution = transform::Distribution::of(term.log_return);
  Result shared;
  const std::optional<MertonProxy> control =
      proxy_for(dynamics, term.log_return, method, shared.warnings);
  const MertonProxy* proxy = control ? &*control : nullptr;
  if (control) shared.proxy = control->parameters(term.years, term.carry);
  const RuleErrors errors(distribution, proxy);
  const Rule rule = choose_rule(method, distribution, errors, claims);
  const Inversion inversion(term.log_return, proxy, rule, errors);

  const Inversion::Values values = inversion.values(claims);
  std::vector<Result> results(claims.size(), shared);
  for (std::size_t index = 0; index < claims.size(); ++index) {
    results[index].price = without_rounding_excess(values.controlled[index], claims[index]);
    if (control) results[index].plain = without_rounding_excess(values.plain[index], claims[index]);
    warn_of_errors(errors, rule, claims[index], results[index]);
  }
  if (slopes != nullptr) {
    const Inversion::BothSlopes own = inversion.slopes(claims[0]);
    slopes->plain.add(1, own.plain);
    slopes->controlled.add(1, own.controlled);
    if (!claims[0].is_decided()) warn_of_truncated_greeks(errors, rule, results[0]);
  }
  if (recorder != nullptr) inversion.record(claims[0], *recorder);
  return results;
}

/// The sum keeps the first term's proxy, and the first warning of each kind.
void add_term(const Result& term, Result& total) {
  total.price += term.price;
  if (term.plain) total.plain = total.plain.value_or(0) + *term.plain;
  if (!total.proxy) total.proxy = term.proxy;
  for (const Warning& warning : term.warnings) {
    const auto is_alike = [&](const Warning& other) { return other.code == warning.code; };
    if (std::none_of(total.warnings.begin(), total.warnings.end(), is_alike)) {
      total.warnings.push_back(warning);
    }
  }
}

}  // namespace

void check_supported(const Problem& problem, const Fft& method) {
  if (problem.product.first_stage && !transform::has_terms(problem)) {
    throw InputError("method.kind",
                     "The FFT does not handle a forward start with cash dividends, unless they are "
                     "escrowed and paid by its start.");
  }
  if (!method.damping) return;
  for (const transform::Term& term : transform::terms_of(problem)) {
    check_damping(*method.damping, term.log_return.moment_limits());
  }
}

Result price(const Problem& problem, const Fft& method, Recorder* recorder) {
  Result result;
  Inversion::BothSlopes slopes;
  for (const transform::Term& term : transform::terms_of(problem)) {
    add_term(invert(problem.dynamics, method, term, {&term.claim, 1},
                    problem.greeks ? &slopes : nullptr, std::exchange(recorder, nullptr))
                 .front(),
             result);
  }
  if (problem.greeks) {
    result.greeks = transform::greeks_of_terms(problem, result.price, slopes.controlled);
    if (result.plain)
      result.plain_greeks = transform::greeks_of_terms(problem, *result.plain, slopes.plain);
  }
  return result;
}

std::vector<Result> price_strikes(const Problem& problem, const Fft& method,
                                  const std::vector<double>& strikes) {
  return invert(problem.dynamics, method, transform::terms_of(problem).front(),
                transform::claims_on(problem.product.payoff, strikes, problem.underlying()),
                nullptr, nullptr);
}

}  // namespace variate::fourier
