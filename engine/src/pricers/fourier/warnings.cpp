#include "pricers/fourier/warnings.hpp"

#include "request/text.hpp"

namespace variate::fourier {
namespace {

std::string cost_of(double error, const transform::Claim& claim) {
  return error < scale_of(claim) ? "may move the price by up to " + to_text(error, 2) + "."
                                 : "may swamp the price.";
}

std::string advise_points(const RuleErrors& errors, Rule rule, const transform::Claim& claim,
                          double allowed) {
  constexpr int most_points = 1 << 22;
  while (2 * rule.points <= most_points) {
    rule.points *= 2;
    if (errors.cut_off(rule, claim) <= allowed) {
      return " Raise method.points to " + std::to_string(rule.points) + ".";
    }
  }
  return " Use auto.";
}

std::string advise_spacing(const RuleErrors& errors, Rule rule, const transform::Claim& claim,
                           double allowed) {
  for (int halving = 0; halving < 12; ++halving) {
    rule.spacing /= 2;
    if (errors.aliasing(rule, claim) <= allowed) {
      return " Lower method.spacing to " + to_text(rule.spacing, 3) + ".";
    }
  }
  return " Change method.damping, or use auto.";
}

/// A proxy's tails may be heavier than the model's, or its transform slower to decay.
std::string blame_control(double plain_error, double allowed) {
  return plain_error <= allowed
             ? " Or, since the control is the cause, set method.control to \"none\"."
             : "";
}

}  // namespace

void warn_of_errors(const RuleErrors& errors, const Rule& rule, const transform::Claim& claim,
                    Result& result) {
  if (claim.is_decided() || claim.size() == 0) return;
  const double allowed = 1e-6 * scale_of(claim);
  if (const double error = errors.cut_off(rule, claim); !(error <= allowed)) {
    result.warnings.push_back(
        {"cut-off", "method.points",
         "The integrand has not decayed by the last frequency, " +
             to_text(rule.node(rule.points - 1).im, 4) + ", which " + cost_of(error, claim) +
             advise_points(errors, rule, claim, allowed) +
             blame_control(errors.without_proxy().cut_off(rule, claim), allowed)});
  }
  if (const double error = errors.aliasing(rule, claim); !(error <= allowed)) {
    result.warnings.push_back(
        {"aliasing", "method.spacing",
         "Aliasing at a spacing of " + to_text(rule.spacing, 3) + " " + cost_of(error, claim) +
             advise_spacing(errors, rule, claim, allowed) +
             blame_control(errors.without_proxy().aliasing(rule, claim), allowed)});
  }
  if (const double error = errors.rounding(rule, claim); !(error <= allowed)) {
    result.warnings.push_back({"rounding", "method.damping",
                               "At a damping of " + to_text(rule.damping, 3) +
                                   " the terms are so large that their rounding " +
                                   cost_of(error, claim) + " Set method.damping to -0.5."});
  }
  if (result.price < claim.least() || result.price > claim.most()) {
    const double excess = std::max(claim.least() - result.price, result.price - claim.most());
    result.warnings.push_back({"arbitrage", "method.kind",
                               "The price is " + to_text(excess, 2) +
                                   " outside its no-arbitrage bounds, " + to_text(claim.least()) +
                                   " to " + to_text(claim.most()) + "."});
  }
}

void warn_of_truncated_greeks(const RuleErrors& errors, const Rule& rule, Result& result) {
  const double fall = errors.envelope(rule.node(rule.points - 1)) - errors.envelope(rule.node(0));
  if (fall < std::log(1e-5)) return;
  result.warnings.push_back({"rough-greeks", "greeks",
                             "Gamma's integrand has not decayed by the last frequency, so the "
                             "Greeks are rough. Use auto for them."});
}

}  // namespace variate::fourier
