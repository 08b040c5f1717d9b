#pragma once

#include <span>

#include "models/log_return.hpp"
#include "pricers/convolution/nested_sum.hpp"

// What a sum's law needs on a Fourier grid. Its variable is D = ln(B/E[B]).

namespace variate::convolution {

/// A model's log return for each unit of a Period's clock.
LogReturn unit_return(const Dynamics& dynamics);

struct Range {
  double low = 0;
  double high = 0;
};

/// D passes each end with at most this chance, if its periods' clocks add up to at most `clock`.
///
/// e^D is an average of a martingale's values, so by Jensen's inequality its moments outside (0, 1)
/// are at most those of the last value. Chernoff's bound does the rest.
Range likely_range(const LogReturn& unit, double clock, double chance);

/// A filter that is 1 to twelfth order at low frequencies and vanishes at Nyquist's, where `share`
/// is 1. It keeps the ringing from a peak that is too sharp for a grid close to that peak.
inline double taper_exponent(double share) {
  const double cube = share * share * share;
  return -36 * (cube * cube) * (cube * cube);
}

/// E[min(B, strike)], exactly, for the density of D on the range that has this Fourier series.
/// Entry k is E[exp(−2πik·(D − low)/(high − low))].
double capped_mean(const NestedSum& sum, Range range, std::span<const Complex> spectrum);

}  // namespace variate::convolution
