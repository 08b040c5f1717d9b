#include "models/dual.hpp"

#include <cmath>

namespace variate {
namespace {

Jumps reflected(const NormalJumps& jumps) {
  const double variance = jumps.deviation * jumps.deviation;
  return NormalJumps{jumps.intensity * std::exp(jumps.mean + 0.5 * variance),
                     -jumps.mean - variance, jumps.deviation};
}

Jumps reflected(const DoubleExponentialJumps& jumps) {
  const double falls = jumps.up_probability * jumps.up_rate / (jumps.up_rate - 1);
  const double rises = (1 - jumps.up_probability) * jumps.down_rate / (jumps.down_rate + 1);
  return DoubleExponentialJumps{jumps.intensity * (rises + falls), rises / (rises + falls),
                                jumps.down_rate + 1, jumps.up_rate - 1};
}

Jumps reflected(const VarianceGammaJumps& jumps) {
  const double variance = jumps.sigma * jumps.sigma;
  const double slowing = 1 - jumps.nu * (jumps.theta + 0.5 * variance);
  return VarianceGammaJumps{jumps.sigma / std::sqrt(slowing), jumps.nu,
                            -(jumps.theta + variance) / slowing};
}

Jumps reflected(const NormalInverseGaussianJumps& jumps) {
  return NormalInverseGaussianJumps{jumps.alpha, -jumps.beta - 1, jumps.delta};
}

Jumps reflected(const TemperedStableJumps& jumps) {
  return TemperedStableJumps{jumps.c, jumps.m - 1, jumps.g + 1, jumps.y};
}

}  // namespace

Jumps dual_of(const Jumps& jumps) {
  return std::visit([](const auto& kind) { return reflected(kind); }, jumps);
}

}  // namespace variate
