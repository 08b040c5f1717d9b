#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "models/processes.hpp"

namespace variate::finite_difference {

/// Jumps are stepped explicitly, which is stable while a step expects under half of one.
inline constexpr double steps_per_jump = 4;

/// Jumps of one sign in the log price, whose sizes are exponential.
struct ExponentialJumps {
  double intensity;
  /// One over the mean jump, so negative for falls.
  double rate;
};

/// How often the log price jumps, and how far, in the two forms that a grid integrates in linear
/// time. All rates are per year.
struct JumpMeasure {
  std::optional<NormalJumps> normal{};
  std::vector<ExponentialJumps> exponentials{};
  /// That of the jumps which are left out, for a diffusion to stand in for.
  double small_variance = 0;

  [[nodiscard]] double intensity() const;
  [[nodiscard]] double variance() const;
  /// The intensity times E[e^(power·jump) − 1], which may be infinite.
  [[nodiscard]] double exponent(double power) const;
  /// What the jumps add to the price's growth, and the drift must give back.
  [[nodiscard]] double compensator() const { return exponent(1); }

  /// The intensity times E[change(jump)], by quadrature to about `tolerance`. `kinks` are jumps at
  /// which the function is not smooth.
  [[nodiscard]] double integral(const std::function<double(double)>& change,
                                std::vector<double> kinks, double tolerance) const;

  /// The move in the log price, up for a `direction` of +1 and down for −1, that is as rare within
  /// `time` as a normal one of so many `deviations`. A diffusion adds `diffused` to the variance.
  [[nodiscard]] double reach(double time, double diffused, double deviations, int direction) const;
};

/// Whether they are of a kind that may have infinitely many, nearly all of them small.
inline bool has_small_jumps(const Jumps& jumps) {
  return !std::holds_alternative<NormalJumps>(jumps) &&
         !std::holds_alternative<DoubleExponentialJumps>(jumps);
}

/// For the other kinds.
JumpMeasure jump_measure_of(const Jumps& jumps);

/// False where rare, huge rises carry so much of the forward that the drift which offsets them
/// would take the price off any mesh.
bool has_moderate_drift(const std::optional<Jumps>& jumps, double maturity);

}  // namespace variate::finite_difference
