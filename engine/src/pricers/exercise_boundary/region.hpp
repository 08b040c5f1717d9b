#pragma once

#include <optional>

#include "pricers/exercise_boundary/boundary.hpp"
#include "pricers/exercise_boundary/periods.hpp"

namespace variate::boundary {

/// Where a put is exercised.
struct ExerciseRegion {
  Boundary upper;
  std::optional<Boundary> lower{};
  /// How far from maturity two boundaries meet and the region ends, if they do before today.
  std::optional<double> closing{};

  [[nodiscard]] double error() const { return upper.error + (lower ? lower->error : 0); }
};

/// Solves each boundary from maturity back to today, in panels sized so that its error stays under
/// the tolerance. With several periods, each must have one boundary, and the error is infinite if
/// that could not be followed.
ExerciseRegion find_region(const Periods& periods, double tolerance);

/// The region for parameters that are very near those it was found for, on the same panels.
ExerciseRegion follow_region(ExerciseRegion region, const Periods& nearby);

}  // namespace variate::boundary
