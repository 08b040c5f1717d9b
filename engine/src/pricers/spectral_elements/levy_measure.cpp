#include "pricers/spectral_elements/levy_measure.hpp"

#include <cmath>
#include <numbers>

#include "models/log_return.hpp"

namespace variate::spectral {
namespace {

double diffusion_variance(const Dynamics& dynamics) {
  return dynamics.volatility ? dynamics.variance().rate_at(0) : 0;
}

/// On one side the density is ∫ scale·(s·(s + offset))^(power/2)·e^(−(lowest rate + s)·|z|) ds.
struct Mixture {
  double scale = 0;
  /// Near 0 the density is |z| to the power −1 − this.
  double power = 0;
  double offset = 0;
};

Mixture mixture_of(const Dynamics& dynamics) {
  if (const auto* jumps = dynamics.jumps_of<VarianceGammaJumps>()) return {1 / jumps->nu};
  if (const auto* jumps = dynamics.jumps_of<NormalInverseGaussianJumps>()) {
    return {jumps->delta / std::numbers::pi, 1, 2 * jumps->alpha};
  }
  if (const auto* jumps = dynamics.jumps_of<TemperedStableJumps>()) {
    return {jumps->c / std::tgamma(1 + jumps->y), jumps->y};
  }
  return {};
}

void list_side(const Mixture& mixture, int side, double lowest_rate, double highest_rate,
               double spacing, bool finite_variation, LevyMeasure& measure) {
  if (mixture.scale == 0 || std::isinf(lowest_rate)) return;
  // With s = unit·e^(t − e^(−t)) the terms die out quickly as t falls. The price's own growth takes
  // 1 from an upward rate.
  const double unit = (lowest_rate - (side == 0 ? 1 : 0)) / 4;
  const double start = -std::log(40 / (1 + mixture.power));
  std::vector<Exponential>& terms = measure.sides[side];
  for (int index = 0; index == 0 || terms.back().rate < std::max(highest_rate, 1e6 * lowest_rate);
       ++index) {
    const double t = start + index * spacing;
    const double log_s = std::log(unit) + t - std::exp(-t);
    const double s = std::exp(log_s);
    const double log_shape =
        mixture.offset == 0 ? log_s : 0.5 * (log_s + std::log(s + mixture.offset));
    const double density =
        mixture.scale * std::exp(mixture.power * log_shape + log_s) * (1 + std::exp(-t));
    const double rate = lowest_rate + s;
    terms.push_back({rate, spacing * density / (rate * rate)});
  }
  // The terms that would follow form a geometric series.
  const Exponential& last = terms.back();
  if (finite_variation) {
    const double rest = last.weight / std::expm1((1 - mixture.power) * spacing);
    measure.unlisted_variation += rest;
    measure.mean_jump += side == 0 ? rest : -rest;
  } else {
    measure.variance += 2 * last.weight / last.rate / std::expm1((2 - mixture.power) * spacing);
  }
}

}  // namespace

bool has_levy_measure(const Dynamics& dynamics) {
  const auto* tempered = dynamics.jumps_of<TemperedStableJumps>();
  return dynamics.jumps && (tempered == nullptr || tempered->y > -1);
}

bool has_finite_variation(const Dynamics& dynamics) {
  return diffusion_variance(dynamics) == 0 && mixture_of(dynamics).power < 0.99;
}

LevyMeasure levy_measure_of(const Dynamics& dynamics, double highest_rate, double spacing) {
  LevyMeasure measure{.variance = diffusion_variance(dynamics)};
  if (const auto* normal = dynamics.jumps_of<NormalJumps>()) {
    measure.normal = *normal;
    measure.drift = -NormalJumpDistribution(*normal, 1).exponent(1).re;
  } else if (const auto* jumps = dynamics.jumps_of<DoubleExponentialJumps>()) {
    const double rises = jumps->intensity * jumps->up_probability;
    measure.sides[0].push_back({jumps->up_rate, rises / jumps->up_rate});
    measure.sides[1].push_back({jumps->down_rate, (jumps->intensity - rises) / jumps->down_rate});
  } else {
    const MomentLimits limits = LogReturn(dynamics, 1).moment_limits();
    for (const int side : {0, 1}) {
      list_side(mixture_of(dynamics), side, side == 0 ? limits.upper : -limits.lower, highest_rate,
                spacing, has_finite_variation(dynamics), measure);
    }
  }
  measure.drift -= 0.5 * measure.variance;
  for (const int side : {0, 1}) {
    const double sign = side == 0 ? 1 : -1;
    for (const auto& [rate, weight] : measure.sides[side]) {
      measure.drift -= weight / (rate - sign);
      measure.mean_jump += sign * weight;
    }
  }
  return measure;
}

}  // namespace variate::spectral
