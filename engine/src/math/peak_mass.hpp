#pragma once

#include <cmath>
#include <numbers>

#include "math/complex.hpp"

namespace variate {

/// The probability in a peak that is too sharp for a Fourier series of `terms` terms, if the peak
/// is within a few nodes of some point, and nearly 0 otherwise. `transform(term)` is the
/// characteristic function, at that term's frequency, of the variable less the point.
///
/// It is the modulus of the mean over the upper frequencies. There a near peak keeps one phase and
/// a far one averages out, which Hann's window hastens. Doubling a series cannot show such a peak:
/// beside a jump in the payoff, every short series gives it half of the jump.
template <class Transform>
double peak_mass(int terms, const Transform& transform) {
  const int first = 3 * terms / 8;
  const int count = first;
  Complex sum;
  for (int index = 1; index < count; ++index) {
    sum += (1 - std::cos(2 * std::numbers::pi * index / count)) * transform(first + index);
  }
  return abs(sum) / count;
}

}  // namespace variate
