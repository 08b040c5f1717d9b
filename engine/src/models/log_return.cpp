#include "models/log_return.hpp"

#include <algorithm>
#include <cmath>

#include "request/overloaded.hpp"

namespace variate {

bool has_characteristic_function(const Dynamics& dynamics) {
  const auto& [volatility, local, square_root, lognormal, assets, jumps] = dynamics;
  return !local && !lognormal && !assets;
}

bool has_independent_increments(const Dynamics& dynamics) {
  return has_characteristic_function(dynamics) && !dynamics.square_root_variance;
}

LogReturn::DiffusionPart LogReturn::diffusion_part(const Dynamics& dynamics, double start,
                                                   double end) {
  const double time = end - start;
  if (dynamics.square_root_variance) {
    return SquareRootVarianceDistribution(*dynamics.square_root_variance, time, start);
  }
  // Under a curve the slope in volatility is to the implied volatility for this time.
  const double variance = dynamics.volatility ? dynamics.variance().average(start, end) : 0;
  return BrownianDistribution(std::sqrt(variance), time);
}

LogReturn::JumpPart LogReturn::jump_part(const Dynamics& dynamics, double time) {
  if (!dynamics.jumps) return {};
  return std::visit(Overloaded{[time](const NormalJumps& jumps) -> JumpPart {
                                 return NormalJumpDistribution(jumps, time);
                               },
                               [time](const DoubleExponentialJumps& jumps) -> JumpPart {
                                 return DoubleExponentialJumpDistribution(jumps, time);
                               },
                               [time](const VarianceGammaJumps& jumps) -> JumpPart {
                                 return VarianceGammaDistribution(jumps, time);
                               },
                               [time](const NormalInverseGaussianJumps& jumps) -> JumpPart {
                                 return NormalInverseGaussianDistribution(jumps, time);
                               },
                               [time](const TemperedStableJumps& jumps) -> JumpPart {
                                 return TemperedStableDistribution(jumps, time);
                               }},
                    *dynamics.jumps);
}

LogReturn::LogReturn(const Dynamics& dynamics, double start, double end)
    : LogReturn(diffusion_part(dynamics, start, end), jump_part(dynamics, end - start),
                start == 0 ? end : HUGE_VAL) {}

LogReturn::LogReturn(const DiffusionPart& diffusion, const JumpPart& jumps, double slope_time)
    : diffusion_(diffusion), jumps_(jumps), slope_time_(slope_time) {
  uncorrected_at_one_ = uncorrected(1);
  correction_ = -uncorrected_at_one_.exponent.re;
}

Complex LogReturn::exponent(Complex p) const {
  return sum_over_parts([p](const auto& part) { return part.exponent(p); }) + correction_ * p;
}

double LogReturn::envelope(Complex p) const {
  const auto of_part = [p](const auto& part) {
    if constexpr (requires { part.envelope(p); }) {
      return part.envelope(p);
    } else {
      return part.exponent(p).re;
    }
  };
  return sum_over_parts(of_part) + correction_ * p.re;
}

Cumulants LogReturn::cumulants() const {
  const auto of_part = [](const auto& part) { return part.cumulants(); };
  return sum_of(sum_of(std::visit(of_part, diffusion_), std::visit(of_part, jumps_)),
                {correction_});
}

MomentLimits LogReturn::moment_limits() const {
  const auto of_part = [](const auto& part) { return part.moment_limits(); };
  const MomentLimits diffusion = std::visit(of_part, diffusion_);
  const MomentLimits jumps = std::visit(of_part, jumps_);
  return {std::max(diffusion.lower, jumps.lower), std::min(diffusion.upper, jumps.upper)};
}

ExponentSlopes LogReturn::uncorrected(Complex p) const {
  return sum_over_parts([&](const auto& part) {
    if constexpr (requires { part.with_slopes(p); }) {
      return part.with_slopes(p);
    } else {
      const Complex exponent = part.exponent(p);
      ExponentSlopes slopes{exponent, exponent / slope_time_, 0};
      if constexpr (requires { part.volatility_slope(p); })
        slopes.volatility = part.volatility_slope(p);
      return slopes;
    }
  });
}

ExponentSlopes LogReturn::with_slopes(Complex p) const {
  const auto& [exponent, time, volatility] = uncorrected_at_one_;
  return uncorrected(p) + ExponentSlopes{-exponent.re * p, -time.re * p, -volatility.re * p};
}

NormalJumpDistribution LogReturn::normal_jumps() const {
  const auto* normal = std::get_if<NormalJumpDistribution>(&jumps_);
  return normal != nullptr ? *normal : NormalJumpDistribution{};
}

LogReturn LogReturn::without_normal_jumps() const {
  if (!std::holds_alternative<NormalJumpDistribution>(jumps_)) return *this;
  return {diffusion_, {}, slope_time_};
}

}  // namespace variate
