#pragma once

#include <span>
#include <vector>

#include "models/dynamics.hpp"

// A model's implied volatilities at one maturity, and their slopes in its parameters.
//
// Strikes near the money share the line Re p = ½ (Lewis, 2001). A price too small to be read from
// it still has a volatility, so each wing takes lines through its strikes' saddle points, where
// little cancels (Lord and Kahl, 2007).

namespace variate::calibration {

struct ModelSmile {
  std::vector<double> volatilities;
  /// For each strike in turn, the volatility's first-order change for each bump.
  std::vector<double> changes;
  /// False if an integral fell short of the precision.
  bool resolved = true;
  double work = 0;
};

/// `dynamics` holds the model, and then one copy for each bumped parameter. The log strikes, over
/// the forward, must not fall. `precision` is about the relative error of a volatility.
ModelSmile model_smile(std::span<const Dynamics> dynamics, double maturity,
                       std::span<const double> log_strikes, double precision);

}  // namespace variate::calibration
