#pragma once

#include <variant>

#include "models/bates.hpp"
#include "models/black_scholes.hpp"
#include "models/cgmy.hpp"
#include "models/heston.hpp"
#include "models/kou.hpp"
#include "models/merton.hpp"
#include "models/normal_inverse_gaussian.hpp"
#include "models/variance_gamma.hpp"

namespace variate {

/// A model has a characteristic function if one of these can be made from it. See law.hpp.
using Law = std::variant<BlackScholesLaw, MertonLaw, KouLaw, VarianceGammaLaw,
                         NormalInverseGaussianLaw, CgmyLaw, HestonLaw, BatesLaw>;

bool has_characteristic_function(const Model& model);

/// Whether returns over separate periods are independent. They are alike too, so that a period's
/// return is the LogReturn for its length, except under a Black-Scholes volatility curve.
bool has_independent_increments(const Model& model);

/// X = ln(price/forward) at one time, so that E[e^X] = 1.
class LogReturn {
 public:
  /// The model must have a characteristic function.
  LogReturn(const Model& model, double time);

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

  /// The exponent's derivative in time, with a Black-Scholes volatility held at its implied level.
  [[nodiscard]] Complex time_slope(Complex p) const;
  [[nodiscard]] bool has_volatility() const;
  /// The exponent's derivative in the parameter that vega is to, or 0 if there is none.
  [[nodiscard]] Complex volatility_slope(Complex p) const;

  /// Merton's or Bates's jumps. The other models have a count of 0.
  [[nodiscard]] NormalJumps normal_jumps() const;
  [[nodiscard]] LogReturn without_normal_jumps() const;

 private:
  LogReturn(const Law& law, double time);

  Law law_;
  double time_;
  double correction_;
};

}  // namespace variate
