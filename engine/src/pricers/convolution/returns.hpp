#pragma once

#include <functional>
#include <span>

#include "math/spectral_filter.hpp"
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
/// The same from the logarithm of the last value's moments.
Range chernoff_range(const std::function<double(double)>& log_moment, MomentLimits limits,
                     double chance);

/// E[min(B, strike)], exactly, for the density of D on the range that has this Fourier series.
/// Entry k is E[exp(−2πik·(D − low)/(high − low))].
double capped_mean(const NestedSum& sum, Range range, std::span<const Complex> spectrum);

}  // namespace variate::convolution
