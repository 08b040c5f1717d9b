#pragma once

#include <span>

#include "models/log_return.hpp"
#include "pricers/convolution/nested_sum.hpp"

// The Fourier series of the density of D = ln(B/E[B]), where B is the nested sum.

namespace variate::convolution {

/// The logarithm of the nested sum's U for each unit of a Period's clock, stochastic variance
/// aside.
LogReturn unit_return(const Problem& problem);

struct Range {
  double low = 0;
  double high = 0;
};

/// D passes each end with at most this chance, if its periods' clocks add up to at most `clock`.
///
/// e^D is an average of a martingale's values, so by Jensen's inequality its moments outside (0, 1)
/// are at most those of the last value. Chernoff's bound does the rest.
Range chernoff_range(const LogReturn& unit, double clock, double chance);

/// The logarithm of an exponential filter that is 1 to twelfth order at low frequencies and
/// vanishes at Nyquist's, where `share` is 1. It confines Gibbs's oscillations to the peak that
/// causes them.
inline double filter_exponent(double share) {
  const double cube = share * share * share;
  return -36 * (cube * cube) * (cube * cube);
}

/// E[min(B, strike)], exactly, for the density of D on the range that has this Fourier series.
/// Entry k is E[exp(−2πik·(D − low)/(high − low))].
double capped_mean(const NestedSum& sum, Range range, std::span<const Complex> spectrum);

}  // namespace variate::convolution
