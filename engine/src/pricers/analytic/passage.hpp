#pragma once

#include "math/estimate.hpp"

namespace variate {

/// A Brownian motion that starts at 0 and runs for one unit of time, and a level at or above 0.
///
/// The reflection principle multiplies a huge exponential by a tiny normal tail when the deviation
/// is small. Here their exponents are cancelled by hand, so nothing overflows or loses digits.
struct Passage {
  double drift;
  double deviation;
  double level;

  /// The chance of ending between two points, either of which may be infinite.
  [[nodiscard]] Estimate ends_between(double low, double high) const;
  /// The chance of touching the level and then ending under `end`, which is not above the level.
  [[nodiscard]] Estimate returns_below(double end) const;
  /// The chance of ending between two points without touching the level.
  [[nodiscard]] Estimate survives_between(double low, double high) const;
  /// The chance of touching the level and ending between two points.
  [[nodiscard]] Estimate touches_and_ends_between(double low, double high) const;
  /// The value of 1 paid at the first touch, discounted at `rate`, which may be negative.
  [[nodiscard]] Estimate touch_value(double rate) const;

  /// The same motion under the measure weighted by exp(power · its end).
  [[nodiscard]] Passage tilted(double power) const {
    return {drift + power * deviation * deviation, deviation, level};
  }
};

}  // namespace variate
