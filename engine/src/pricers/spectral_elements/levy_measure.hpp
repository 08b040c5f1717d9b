#pragma once

#include <array>
#include <vector>

#include "models/dynamics.hpp"

// A Lévy model's diffusion and jumps, in the form that the generator integrates exactly.
//
// The Lévy density of Kou's model, variance gamma, NIG and CGMY is on each side an integral of
// exponentials over their rate, which the trapezoid rule in the rate's logarithm makes a short sum.

namespace variate::spectral {

/// One term, weight·e^(−rate·|z|), of the Lévy density integrated twice from infinity.
struct Exponential {
  double rate;
  double weight;
};

struct LevyMeasure {
  /// The diffusion's, with that of any jumps too small to list.
  double variance = 0;
  /// Upward and then downward, in order of increasing rate.
  std::array<std::vector<Exponential>, 2> sides{};
  /// Merton's jumps, which are no such sum.
  NormalJumps normal{};
  /// The drift that gives the price no growth, with the exponential jumps compensated.
  double drift = 0;

  // These two are only for a model of finite variation.

  /// The mean rise a year by the exponential jumps, less their mean fall.
  double mean_jump = 0;
  /// The mean distance a year that is covered by jumps too small to list.
  double unlisted_variation = 0;
};

/// CGMY's density is no such integral from y = −1 down.
bool has_levy_measure(const Dynamics& dynamics);

/// The value can then jump, as it does at a barrier that the drift leads away from.
bool has_finite_variation(const Dynamics& dynamics);

/// Lists rates up to `highest_rate`, at a `spacing` that leaves an error of about e^(−π²/spacing).
LevyMeasure levy_measure_of(const Dynamics& dynamics, double highest_rate, double spacing);

}  // namespace variate::spectral
