#pragma once

#include <array>
#include <limits>

#include "math/complex.hpp"

// Each class in this folder is the distribution of Y, what one process adds to the log price over a
// given time, before the drift is corrected. It has
//   a constructor from the process and the time;
//   exponent(p), which is ln E[e^(pY)], continued to every p off the real axis;
//   cumulants() and moment_limits();
//   volatility_slope(p), the exponent's derivative in the parameter that vega is to, if it has one;
//   or with_slopes(p) in its place, if its increments are not independent;
//   envelope(p), if the exponent's real part can rise again along a line of rising Im p.

namespace variate {

/// The first five: the mean, the variance, and so on.
using Cumulants = std::array<double, 5>;

inline Cumulants sum_of(Cumulants first, const Cumulants& second) {
  for (std::size_t order = 0; order < first.size(); ++order) first[order] += second[order];
  return first;
}

/// An exponent, and its derivatives in time and in the parameter that vega is to.
struct ExponentSlopes {
  Complex exponent;
  Complex time;
  Complex volatility;

  friend ExponentSlopes operator+(const ExponentSlopes& a, const ExponentSlopes& b) {
    return {a.exponent + b.exponent, a.time + b.time, a.volatility + b.volatility};
  }
};

/// E[S^p] is finite for p strictly between these. The lower is at most 0 and the upper at least 1.
struct MomentLimits {
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
};

/// The cumulants of jumps of one sign whose Lévy density is a power times an exponential. Each is
/// the last times (order − index)·scale, where `scale` is the signed length of the exponential.
inline Cumulants tempered_cumulants(double mean, double variance, double scale, double index) {
  Cumulants cumulants{mean, variance};
  for (int order = 2; order < 5; ++order) {
    cumulants[order] = cumulants[order - 1] * (order - index) * scale;
  }
  return cumulants;
}

}  // namespace variate
