#include "pricers/fourier/rule.hpp"

#include <algorithm>

#include "pricers/analytic/rounding.hpp"

// Chooses the damping and the spacing of the frequencies, by minimising bounds on the aliasing,
// truncation and rounding errors of the sum. The bounds ignore the integrand's oscillation, so they
// overstate the truncation error far from a peak of the density.

namespace variate::fourier {
namespace {

constexpr double usual_damping = 1.5;
constexpr double usual_spacing = 0.25;

/// The usual one first. Less suits heavy tails and large variances, and more lets a short maturity
/// take a wide spacing. −½ needs no moment at all.
std::vector<double> dampings_to_try(const Fft& method, double moment_limit) {
  if (method.damping) return {*method.damping};
  const double room = moment_limit - 1;
  std::vector<double> dampings;
  for (const double damping :
       {usual_damping, std::min(0.5 * room, 0.75), 3.0, 6.0, 12.0, 24.0, 48.0, 96.0, -0.5}) {
    if (damping < 0 || (damping > 0.01 && damping < 0.9 * room)) dampings.push_back(damping);
  }
  return dampings;
}

/// Ever further from the usual one. A given spacing never asks more of the damping than that does.
std::vector<double> spacings_to_try(const Fft& method) {
  if (method.spacing) return {std::min(*method.spacing, usual_spacing)};
  std::vector<double> spacings{usual_spacing};
  for (int step = 1; step <= 20; ++step) {
    spacings.push_back(usual_spacing * std::exp2(0.5 * step));
    spacings.push_back(usual_spacing / std::exp2(0.5 * step));
  }
  return spacings;
}

transform::Exponent exponent_of(const MertonProxy* proxy) {
  if (proxy == nullptr) return nullptr;
  return [proxy](Complex p) { return Complex{std::log(proxy->transform(p).re)}; };
}

}  // namespace

RuleErrors::RuleErrors(const transform::Distribution& distribution, const MertonProxy* proxy)
    : distribution_(distribution), proxy_(proxy), aliasing_(distribution, exponent_of(proxy)) {}

double RuleErrors::envelope(Complex p) const {
  const double own = distribution_.envelope(p);
  return proxy_ == nullptr ? own : std::max(own, proxy_->envelope(p));
}

double RuleErrors::cut_off(const Rule& rule, const transform::Claim& claim) const {
  const auto log_modulus = [this](Complex p) { return envelope(p); };
  return transform::CutOff(log_modulus, rule.node(rule.points - 1), claim.jump != 0).error(claim);
}

double RuleErrors::rounding(const Rule& rule, const transform::Claim& claim) const {
  const double abscissa = rule.abscissa();
  const double peak = envelope(abscissa);
  const double size = std::exp(peak - abscissa * claim.log_strike);
  return rounded(size * (std::abs(claim.kink) + std::abs(claim.jump)), peak).error;
}

Rule choose_rule(const Fft& method, const transform::Distribution& distribution,
                 const RuleErrors& controlled, std::span<const transform::Claim> claims) {
  // The usual rule is kept if it is good enough. Otherwise the search goes on to the error sought.
  constexpr double good_enough = 1e-8;
  constexpr double sought = 1e-12;
  const RuleErrors plain = controlled.without_proxy();
  const std::vector<transform::Claim> ends = outermost(claims);
  const auto worst_error = [&](const Rule& rule) {
    double worst = 0;
    for (const transform::Claim& claim : ends) {
      const double error = std::max(controlled.aliasing(rule, claim), plain.aliasing(rule, claim)) +
                           controlled.rounding(rule, claim) +
                           (method.spacing ? 0 : plain.cut_off(rule, claim));
      worst = std::isnan(error) ? HUGE_VAL : std::max(worst, error / scale_of(claim));
    }
    return worst;
  };

  const std::vector<double> dampings = dampings_to_try(method, distribution.limits.upper);
  Rule best{std::max(method.points, Fft{}.points), usual_spacing, dampings.back(),
            Quadrature::trapezoid};
  double least = HUGE_VAL;
  for (const double spacing : spacings_to_try(method)) {
    for (const double damping : dampings) {
      if (least <= sought) break;
      const Rule rule{best.points, spacing, damping, best.quadrature};
      const double error = worst_error(rule);
      const bool is_usual = spacing <= usual_spacing && std::isinf(least);
      if (error < least) {
        best = rule;
        least = is_usual && error <= good_enough ? 0 : error;
      }
    }
  }
  return {method.points, method.spacing.value_or(best.spacing), best.damping, method.quadrature};
}

}  // namespace variate::fourier
