#pragma once

#include "math/estimate.hpp"

namespace variate {

/// A Brownian motion that starts at 0 and runs for one unit of time, and a level on each side. A
/// level may be 0 itself, but not both.
struct Corridor {
  double drift;
  double deviation;
  double lower;
  double upper;

  /// The chance of ending between two points, which may be infinite, without touching a level.
  [[nodiscard]] Estimate survives_between(double low, double high) const;
  /// The chance of touching a level and ending between two points.
  [[nodiscard]] Estimate touches_and_ends_between(double low, double high) const;
  /// The value of 1 paid at the first touch if that is of the upper level, discounted at `rate`,
  /// which may be negative.
  [[nodiscard]] Estimate upper_touch_value(double rate) const;

  [[nodiscard]] double width() const { return upper - lower; }
  /// The same motion under the measure weighted by exp(power · its end).
  [[nodiscard]] Corridor tilted(double power) const {
    return {drift + power * deviation * deviation, deviation, lower, upper};
  }
  [[nodiscard]] Corridor mirrored() const { return {-drift, deviation, -upper, -lower}; }
};

}  // namespace variate
