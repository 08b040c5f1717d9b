// Infinitely many jumps, as finitely many and a diffusion (Cont and Voltchkova, 2005). On each side
// the Lévy density is a mixture of exponentials, ∫ weight(s)·e^(−(slowest + s)·|y|) ds, and the
// trapezoid rule makes that a sum (Asmussen, Madan and Pistorius, 2007). The terms that are too
// frequent to step give their variance to the diffusion. A true path jumps over a barrier that a
// diffusion would touch, so a continuous barrier converges slowly.

#include "pricers/finite_difference/jumps/small_jumps.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "models/log_return.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference {
namespace {

/// Its weight is size·s^power·(s + offset)^offset_power.
struct Mixture {
  double slowest_rise;
  double slowest_fall;
  double size;
  double power = 0;
  double offset = 0;
  double offset_power = 0;
};

Mixture mixture_of(const Jumps& jumps, const MomentLimits& limits) {
  Mixture mixture{limits.upper, -limits.lower, 0};
  if (const auto* gamma = std::get_if<VarianceGammaJumps>(&jumps)) {
    mixture.size = 1 / gamma->nu;
  } else if (const auto* inverse = std::get_if<NormalInverseGaussianJumps>(&jumps)) {
    mixture.size = inverse->delta / std::numbers::pi;
    mixture.power = mixture.offset_power = 0.5;
    mixture.offset = 2 * inverse->alpha;
  } else {
    const auto& stable = std::get<TemperedStableJumps>(jumps);
    mixture.size = stable.c / std::tgamma(1 + stable.y);
    mixture.power = stable.y;
  }
  return mixture;
}

}  // namespace

void check_jumps(const Dynamics& dynamics) {
  // CGMY's jumps are a mixture of exponentials only above −1, and near there too wide a one.
  const auto* stable = dynamics.jumps_of<TemperedStableJumps>();
  if (stable != nullptr && stable->y < -0.5) {
    throw InputError("method.kind",
                     "A finite-difference grid does not handle CGMY with model.y below -0.5.");
  }
}

JumpMeasure truncated_measure_of(const Jumps& jumps, double maturity, int steps) {
  const LogReturn yearly({.jumps = jumps}, 1);
  const double variance = yearly.cumulants()[1];
  const Mixture mixture = mixture_of(jumps, yearly.moment_limits());
  // The rule's error is about e^(−π²/spacing), which this makes of second order in the steps.
  const double spacing = std::numbers::pi * std::numbers::pi / (2 * std::log(steps + 8.0) + 1);
  const double unit = std::min(mixture.slowest_rise - 1, mixture.slowest_fall);
  // Faster terms are too small for any mesh in step with the steps to see.
  const double fastest = 4 * (steps + 8.0) / std::sqrt(variance * maturity);
  double room = steps / (steps_per_jump * maturity);
  JumpMeasure measure;
  // s = unit·exp(t − e^−t) dies away in a few terms below the unit.
  for (double t = -2.8; room > 0; t += spacing) {
    const double s = unit * std::exp(t - std::exp(-t));
    if (s > std::max(fastest, unit)) break;
    const double weight = mixture.size * std::pow(s, mixture.power + 1) *
                          std::pow(s + mixture.offset, mixture.offset_power) * (1 + std::exp(-t)) *
                          spacing;
    const double rise = mixture.slowest_rise + s;
    const double fall = mixture.slowest_fall + s;
    const double intensity = weight / rise + weight / fall;
    const double kept = weight * std::min(room / intensity, 1.0);
    if (std::isfinite(rise)) measure.exponentials.push_back({kept / rise, rise});
    if (std::isfinite(fall)) measure.exponentials.push_back({kept / fall, -fall});
    room -= intensity;
  }
  measure.small_variance = std::max(variance - measure.variance(), 0.0);
  return measure;
}

}  // namespace variate::finite_difference
