#pragma once

namespace variate {

/// The logarithm of an exponential filter that is 1 to twelfth order at low frequencies and
/// vanishes at Nyquist's, where `share` is 1. It confines Gibbs's oscillations to the peak that
/// causes them.
inline double filter_exponent(double share) {
  const double cube = share * share * share;
  return -36 * (cube * cube) * (cube * cube);
}

}  // namespace variate
