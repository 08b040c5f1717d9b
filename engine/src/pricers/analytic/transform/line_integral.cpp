#include "pricers/analytic/transform/line_integral.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "pricers/analytic/transform/line_sum.hpp"

namespace variate::transform {
namespace {

constexpr double middle = 0.5;
constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// The residual at the nodes, with the sums that its rounding error is proportional to.
struct LineNodes {
  std::vector<Complex> values;
  /// In units of ε: the part that is the same at every strike, and that for each unit of
  /// Distribution::phase_noise.
  struct Noise {
    double fixed = 0;
    double of_phase = 0;
  };
  Noise of_kink;
  Noise of_jump;
};

LineNodes residual_nodes(const Distribution& distribution, const NormalPart& control,
                         double spacing, int count) {
  LineNodes nodes;
  nodes.values.resize(count);
  for (int node = 0; node < count; ++node) {
    const Complex p{middle, node * spacing};
    const Complex exponent = distribution.exponent(p);
    const Complex own = exp(exponent);
    // On this line p(p − 1) is −|p|², and the control is real.
    const double normal = std::exp(-0.5 * control.variance * norm(p));
    const double weight = node == 0 ? 0.5 : 1;
    nodes.values[node] = weight * (own - normal);

    const double size = weight * (abs(own) + normal);
    const double noise = size * (4 + 4 * abs(exponent)) + (64 + node) * abs(nodes.values[node]);
    const double inverse = 1 / abs(p);
    nodes.of_kink.fixed += noise * inverse * inverse;
    nodes.of_kink.of_phase += size * inverse;
    nodes.of_jump.fixed += noise * inverse;
    nodes.of_jump.of_phase += size;
  }
  return nodes;
}

/// A third of the tolerance, or as near to that as rounding lets this claim come.
double share_of(double tolerance, const Claim& claim) {
  const double size = std::abs(claim.kink) + std::abs(claim.jump);
  return std::max(tolerance, epsilon * size * std::exp(-middle * claim.log_strike)) / 3;
}

}  // namespace

std::vector<Estimate> integrate_on_line(const Distribution& distribution,
                                        std::span<const Claim> claims, double tolerance,
                                        int most_nodes, bool all_or_nothing) {
  const auto control =
      NormalPart::of_variance(std::max(-8 * distribution.exponent(middle).re, 0.0));
  std::vector<Estimate> estimates(claims.size());
  for (std::size_t index = 0; index < claims.size(); ++index) {
    estimates[index] = {control.value(claims[index]), 4 * epsilon * claims[index].size()};
  }
  const std::vector<Claim> ends = outermost(claims);
  if (ends.empty() || control.variance == 0) return estimates;

  const Aliasing aliasing(distribution, [&](Complex p) { return control.exponent(p); });
  double period = 0;
  for (const Claim& end : ends) {
    period = std::max(period, aliasing.period_for(end, middle, share_of(tolerance, end)));
  }
  const double spacing = 2 * std::numbers::pi / period;
  const auto log_modulus = [&](Complex p) {
    return std::numbers::ln2 + std::max(distribution.envelope(p), control.exponent(p).re);
  };
  const bool has_jumps = ends.back().jump != 0;
  const auto cut_off_at = [&](int count) {
    return CutOff(log_modulus, {middle, (count - 1) * spacing}, has_jumps);
  };
  int count = 16;
  for (const Claim& end : ends) {
    const double share = share_of(tolerance, end);
    while (count < most_nodes && !(cut_off_at(count).error(end) <= share)) count += count / 4;
  }
  if (count >= most_nodes && all_or_nothing) {
    for (std::size_t index = 0; index < claims.size(); ++index) {
      if (!claims[index].is_decided()) estimates[index].error = HUGE_VAL;
    }
    return estimates;
  }

  const LineNodes nodes = residual_nodes(distribution, control, spacing, count);
  std::vector<double> sums(claims.size());
  add_line_sums(nodes.values, middle, spacing, claims, sums);
  const CutOff cut_off = cut_off_at(count);
  for (std::size_t index = 0; index < claims.size(); ++index) {
    const Claim& claim = claims[index];
    if (claim.is_decided()) continue;
    const double phase = distribution.phase_noise(claim.log_strike);
    const double noise =
        std::abs(claim.kink) * (nodes.of_kink.fixed + phase * nodes.of_kink.of_phase) +
        std::abs(claim.jump) * (nodes.of_jump.fixed + phase * nodes.of_jump.of_phase);
    const double scale = spacing / std::numbers::pi * std::exp(-middle * claim.log_strike);
    estimates[index].value += sums[index];
    estimates[index].error +=
        aliasing.error(claim, middle, period) + cut_off.error(claim) + epsilon * scale * noise;
  }
  return estimates;
}

// The factors of all but the first slope cancel the kernel's poles, and need no control.
std::optional<Slopes> slopes_on_line(const LogReturn& log_return, const Claim& claim,
                                     int most_nodes) {
  const Distribution distribution = Distribution::of(log_return);
  const auto control = NormalPart::of_variance(std::max(-8 * log_return.exponent(middle).re, 0.0));
  // Far from the money the terms are much larger than their sum.
  if (control.variance == 0 || !(std::abs(claim.log_strike) < 8)) return std::nullopt;
  const Aliasing aliasing(distribution, [&](Complex p) { return control.exponent(p); });
  const double period = aliasing.period_for(claim, middle, 1e-11 * claim.size());
  const double spacing = 2 * std::numbers::pi / period;
  const auto is_spent = [&](int count) {
    const Complex p{middle, count * spacing};
    return std::max(log_return.envelope(p), control.exponent(p).re) + std::log(norm(p)) < -16;
  };
  int count = 16;
  while (count < most_nodes && !is_spent(count)) count += count / 4;
  if (count >= most_nodes) return std::nullopt;

  Slopes slopes{.forward = control.forward_slope(claim)};
  for (int node = 0; node < count; ++node) {
    const Complex p{middle, node * spacing};
    const Complex factor = exp(-claim.log_strike * p) * claim.kernel(p);
    const ExponentSlopes own = log_return.with_slopes(p);
    const Complex term = factor * exp(own.exponent);
    const double normal = std::exp(-0.5 * control.variance * norm(p));
    slopes.add((node == 0 ? 0.5 : 1) * spacing / std::numbers::pi,
               {(p * (term - normal * factor)).re, -norm(p) * term.re, (own.time * term).re,
                (own.volatility * term).re});
  }
  return slopes;
}

}  // namespace variate::transform
