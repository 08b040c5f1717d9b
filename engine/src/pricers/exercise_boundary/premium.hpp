#pragma once

#include "pricers/exercise_boundary/region.hpp"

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

/// A stretch of a period that one rule integrates to the tolerance, in time since the period began.
struct Stretch {
  std::size_t period;
  double from;
  double to;
  int rule;
};

/// A premium, and the discretisation that it was found on.
struct SolvedPremium : Premium {
  ExerciseRegion region{};
  /// Today's integral along the upper boundary, and along the lower one.
  std::array<std::vector<Stretch>, 2> stretches{};
};

/// The derivatives are refined, and the stretches kept, only if `with_derivatives` is set.
SolvedPremium find_premium(const Periods& periods, double log_spot, double tolerance,
                           bool with_derivatives);

/// The value for parameters that are very near, on the same discretisation. It is a smooth function
/// of them, so a tiny difference gives a derivative.
double nearby_premium(const SolvedPremium& solved, const Periods& nearby, double log_spot);

}  // namespace variate::boundary
