#include "pricers/fourier/fourier.hpp"

#include <algorithm>
#include <array>

#include "pricers/analytic/rounding.hpp"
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

/// Greeks and the recording are those of the first strike.
std::vector<Result> invert(const Problem& problem, const Fft& method,
                           std::span<const double> strikes, Recorder* recorder) {
  const double maturity = problem.maturity();
  const Underlying underlying(problem.market, maturity);
  const auto claims = transform::claims_on(problem.product.payoff, strikes, underlying);
  const LogReturn log_return(problem.dynamics, maturity);
  const auto distribution = transform::Distribution::of(log_return);

  Result shared;
  const std::optional<MertonProxy> control =
      proxy_for(problem.dynamics, log_return, method, shared.warnings);
  const MertonProxy* proxy = control ? &*control : nullptr;
  if (control) shared.proxy = control->parameters(maturity, underlying.carry(0, maturity));
  const RuleErrors errors(distribution, proxy);
  const Rule rule = choose_rule(method, distribution, errors, claims);
  const Inversion inversion(log_return, proxy, rule, errors);

  const Inversion::Values values = inversion.values(claims);
  std::vector<Result> results(claims.size(), shared);
  for (std::size_t index = 0; index < claims.size(); ++index) {
    results[index].price = without_rounding_excess(values.controlled[index], claims[index]);
    if (control) results[index].plain = without_rounding_excess(values.plain[index], claims[index]);
    warn_of_errors(errors, rule, claims[index], results[index]);
  }
  if (problem.greeks) {
    results[0].greeks =
        transform::greeks_from(problem, underlying, results[0].price, inversion.slopes(claims[0]));
    if (!claims[0].is_decided()) warn_of_truncated_greeks(errors, rule, results[0]);
  }
  if (recorder != nullptr) inversion.record(claims[0], *recorder);
  return results;
}

}  // namespace

void check_supported(const Problem& problem, const Fft& method) {
  if (method.damping) {
    check_damping(*method.damping, LogReturn(problem.dynamics, problem.maturity()).moment_limits());
  }
}

Result price(const Problem& problem, const Fft& method, Recorder* recorder) {
  return invert(problem, method, std::array{problem.product.payoff.strike()}, recorder).front();
}

std::vector<Result> price_strikes(const Problem& problem, const Fft& method,
                                  const std::vector<double>& strikes) {
  return invert(problem, method, strikes, nullptr);
}

}  // namespace variate::fourier
