#include "pricers/fourier/proxy.hpp"

#include <algorithm>

#include "pricers/fourier/cumulant_matching.hpp"
#include "request/text.hpp"

namespace variate::fourier {
namespace {

/// Past this many expected jumps, the first term of the series is close to underflow.
constexpr double most_proxy_jumps = 500;

/// Larger jumps than these give the proxy tails so heavy that it aliases worse than the model.
bool is_moderate(const NormalJumpDistribution& jumps) {
  return jumps.variance <= 0.25 && std::abs(jumps.mean) <= 1;
}

void warn_of_short_series(double count, int terms, std::vector<Warning>& warnings) {
  if (terms >= 1.4 * count || count <= 1) return;
  const double enough = std::ceil(count + 5 * std::sqrt(count) + 3);
  warnings.push_back({"proxy", "method.terms",
                      "The Merton proxy expects " + to_text(count, 3) + " jumps, so " +
                          to_text(terms) + " terms gain little. Raise method.terms to about " +
                          to_text(enough) + "."});
}

}  // namespace

MertonProxy::MertonProxy(double mean, double variance, const NormalJumpDistribution& jumps,
                         int terms)
    : jumps_(jumps) {
  // The paper discounts the proxy at its own growth rate, which gives the whole series E[e^X] = 1.
  double log_weight = -(mean + 0.5 * variance + jumps.exponent(1).re) - jumps.count;
  for (int term = 0; term < (jumps.count > 0 ? terms : 1); ++term) {
    if (term > 0) log_weight += std::log(jumps.count / term);
    parts_.push_back({log_weight, mean + term * jumps.mean, variance + term * jumps.variance});
  }
}

MertonProxy MertonProxy::lognormal(const LogReturn& log_return) {
  const double variance = std::max(log_return.cumulants()[1], 0.0);
  return {-0.5 * variance, variance, {}, 1};
}

MertonProxy MertonProxy::matched(const Dynamics& dynamics, const LogReturn& log_return, int terms,
                                 std::vector<Warning>& warnings) {
  const Cumulants cumulants = log_return.cumulants();
  std::optional<NormalJumpDistribution> jumps;
  if (dynamics.jumps_of<NormalJumps>() != nullptr && !dynamics.has_stochastic_variance()) {
    // Matching does not always find a Merton model's own jumps.
    jumps = log_return.normal_jumps();
  } else if (std::abs(cumulants[2]) <= 1e-12 * std::pow(cumulants[1], 1.5)) {
    return lognormal(log_return);
  } else {
    jumps = match_jumps(cumulants);
    if (jumps && !is_moderate(*jumps)) jumps.reset();
  }
  if (!jumps || jumps->count > most_proxy_jumps) {
    warnings.push_back({"proxy", "method.control",
                        "No Merton process with jumps of moderate size and number matches this "
                        "model, so the Black-Scholes control is used."});
    return lognormal(log_return);
  }
  warn_of_short_series(jumps->count, terms, warnings);
  const Cumulants of_jumps = jumps->cumulants();
  return {cumulants[0] - of_jumps[0], std::max(cumulants[1] - of_jumps[1], 0.0), *jumps, terms};
}

Complex MertonProxy::transform(Complex p) const {
  Complex term = exp(parts_.front().exponent(p));
  if (parts_.size() == 1) return term;
  const Complex ratio = jumps_.count * exp(jumps_.exponent_of_one(p));
  Complex sum = term;
  const auto size = [](Complex z) { return std::abs(z.re) + std::abs(z.im); };
  for (std::size_t count = 1; count < parts_.size() && size(term) > 1e-18 * size(sum); ++count) {
    term *= ratio / static_cast<double>(count);
    sum += term;
  }
  return sum;
}

double MertonProxy::envelope(Complex p) const {
  const double first = parts_.front().exponent(p).re;
  if (parts_.size() == 1) return first;
  // The series in the ratio's modulus r is under both e^r and (1 + r)^(terms − 1).
  const double ratio = jumps_.count * std::exp(jumps_.exponent_of_one(p).re);
  return first + std::min(ratio, static_cast<double>(parts_.size() - 1) * std::log1p(ratio));
}

Proxy MertonProxy::parameters(double maturity, double carry) const {
  const transform::NormalPart& diffusion = parts_.front();
  return {(diffusion.mean + carry) / maturity, std::sqrt(diffusion.variance / maturity),
          jumps_.count / maturity, jumps_.mean, std::sqrt(jumps_.variance)};
}

}  // namespace variate::fourier
