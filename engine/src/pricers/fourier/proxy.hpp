#pragma once

#include <vector>

#include "models/log_return.hpp"
#include "pricers/analytic/transform/claim.hpp"

namespace variate::fourier {

/// The control of Chiu, Dai and Lin (2013), section 4.2: the first terms of a Merton process's
/// Poisson series. With no jumps it is the Black-Scholes control.
class MertonProxy {
 public:
  /// Has the true forward and the model's variance.
  static MertonProxy lognormal(const LogReturn& log_return);
  /// Has the model's first five cumulants, as nearly as it can. It warns if it falls back on the
  /// lognormal for want of a match, or if `terms` leaves out much of the series.
  static MertonProxy matched(const Dynamics& dynamics, const LogReturn& log_return, int terms,
                             std::vector<Warning>& warnings);

  /// E[e^(pX)] over the terms kept.
  [[nodiscard]] Complex transform(Complex p) const;
  /// Bounds the logarithm of its modulus, at p and straight above.
  [[nodiscard]] double envelope(Complex p) const;
  /// One normal distribution for each term.
  [[nodiscard]] const std::vector<transform::NormalPart>& parts() const { return parts_; }
  /// The yearly parameters of the log price, whose forward grows by e^carry.
  [[nodiscard]] Proxy parameters(double maturity, double carry) const;

 private:
  MertonProxy(double mean, double variance, const NormalJumpDistribution& jumps, int terms);

  NormalJumpDistribution jumps_;
  std::vector<transform::NormalPart> parts_;
};

}  // namespace variate::fourier
