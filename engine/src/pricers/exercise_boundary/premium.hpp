#pragma once

#include "pricers/exercise_boundary/periods.hpp"

namespace variate::boundary {

/// What an American put is worth over the European today.
struct Premium {
  /// If so, the put is worth its intrinsic value, and only the error is set.
  bool is_exercised = false;
  /// Curves can make the boundary move too abruptly to follow. Again only the error is set.
  bool has_failed = false;
  double value = 0;
  double error = 0;
  double delta = 0;
  /// The slope of delta in the log spot.
  double curvature = 0;
};

/// The derivatives are refined only if `with_derivatives` is set.
Premium find_premium(const Periods& periods, double log_spot, double tolerance,
                     bool with_derivatives);

}  // namespace variate::boundary
