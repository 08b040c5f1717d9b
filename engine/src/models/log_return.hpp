#pragma once

#include <variant>

#include "models/distributions/brownian.hpp"
#include "models/distributions/double_exponential_jumps.hpp"
#include "models/distributions/normal_inverse_gaussian.hpp"
#include "models/distributions/normal_jumps.hpp"
#include "models/distributions/square_root_variance.hpp"
#include "models/distributions/tempered_stable.hpp"
#include "models/distributions/variance_gamma.hpp"
#include "models/dynamics.hpp"

namespace variate {

bool has_characteristic_function(const Dynamics& dynamics);

/// Whether returns over separate periods are independent. They are alike too, so that a period's
/// return is the LogReturn for its length, except under a Black-Scholes volatility curve.
bool has_independent_increments(const Dynamics& dynamics);

/// X = ln(price/forward) at one time, so that E[e^X] = 1.
class LogReturn {
 public:
  /// The dynamics must have a characteristic function.
  LogReturn(const Dynamics& dynamics, double time) : LogReturn(dynamics, 0, time) {}
  /// The return from `start` to `end`, with the share up to `start` as the numeraire: what a
  /// forward start is an option on.
  LogReturn(const Dynamics& dynamics, double start, double end);

  /// ln E[e^(pX)], for p off the real axis or between the moment limits.
  [[nodiscard]] Complex exponent(Complex p) const;
  /// ln E[e^(iuX)].
  [[nodiscard]] Complex log_characteristic(Complex u) const { return exponent(times_i(u)); }
  /// The most that the exponent's real part reaches at p or straight above it. Im p must not be
  /// negative, and Re p must be between the moment limits.
  [[nodiscard]] double envelope(Complex p) const;

  /// What is added, over the whole time, to the model's driftless process to make the forward
  /// right: −σ²t/2 for a diffusion, less the jumps' compensator. Heston's own −v/2 is not counted.
  [[nodiscard]] double drift_correction() const { return correction_; }

  [[nodiscard]] Cumulants cumulants() const;
  [[nodiscard]] MomentLimits moment_limits() const;

  /// The slope in time holds a Black-Scholes volatility at its implied level, and moves a later
  /// start with the end. That in volatility is 0 if there is no parameter for vega.
  [[nodiscard]] ExponentSlopes with_slopes(Complex p) const;

  /// A part that is proportional to the period's length, over this, is its slope in time. It is
  /// that length, or infinite for a later start.
  [[nodiscard]] double slope_time() const { return slope_time_; }

  /// Merton's or Bates's jumps. The other models have a count of 0.
  [[nodiscard]] NormalJumpDistribution normal_jumps() const;
  [[nodiscard]] LogReturn without_normal_jumps() const;

 private:
  using DiffusionPart = std::variant<BrownianDistribution, SquareRootVarianceDistribution>;
  using JumpPart = std::variant<NormalJumpDistribution, DoubleExponentialJumpDistribution,
                                VarianceGammaDistribution, NormalInverseGaussianDistribution,
                                TemperedStableDistribution>;

  static DiffusionPart diffusion_part(const Dynamics& dynamics, double start, double end);
  static JumpPart jump_part(const Dynamics& dynamics, double time);
  LogReturn(const DiffusionPart& diffusion, const JumpPart& jumps, double slope_time);

  /// The two parts are independent, so their exponents and cumulants add.
  [[nodiscard]] auto sum_over_parts(const auto& term) const {
    return std::visit(term, diffusion_) + std::visit(term, jumps_);
  }

  [[nodiscard]] ExponentSlopes uncorrected(Complex p) const;

  DiffusionPart diffusion_;
  JumpPart jumps_;
  double slope_time_;
  double correction_ = 0;
  ExponentSlopes uncorrected_at_one_{};
};

}  // namespace variate
