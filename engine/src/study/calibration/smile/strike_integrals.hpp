#pragma once

#include <span>
#include <vector>

#include "models/log_return.hpp"
#include "study/calibration/smile/filon.hpp"

// The Fourier integrals of many strikes up one line Re p = α, with their slopes in the model's
// parameters. With K the exponent, p = α + iu and k a strike's ln(strike/forward), each is
//   (1/π)·Re ∫ (e^(K(p) − K(α)) − control(u))·e^(−iuk)/(p(p − 1)) du, for u from 0 to ∞.
// Filon's rule takes it on panels that widen as the integrand allows, so a transform that decays
// as slowly as variance gamma's over a day needs only a few more than Heston's.

namespace variate::calibration {

struct IntegrationLine {
  double abscissa;
  /// The control is Black-Scholes's e^(−variance·u²/2) on the line α = ½, where it cancels the
  /// poles. A variance of 0 means none.
  double control_variance;
  double first_width;
  /// Absolute, for each panel.
  double tolerance;
};

struct StrikeIntegrals {
  /// For each strike in turn: the integral, and then its first-order change for each bump.
  std::vector<double> values;
  /// False if the panels ran out, as they may when jumps of one size make the transform ripple.
  bool resolved = true;
  double work = 0;
};

/// `log_returns` holds the model's, and then one for each bumped parameter.
StrikeIntegrals integrate_strikes(std::span<const LogReturn> log_returns,
                                  std::span<const double> log_strikes, const IntegrationLine& line,
                                  const FilonRule& rule);

}  // namespace variate::calibration
