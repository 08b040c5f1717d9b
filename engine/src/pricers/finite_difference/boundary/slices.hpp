#pragma once

#include "pricers/finite_difference/boundary/region.hpp"
#include "pricers/finite_difference/rollback.hpp"

// Reads the exercise region from a grid at one time level.

namespace variate::finite_difference {

/// The prices at which an American is worth its exercise value, with each end placed between the
/// nodes by the smooth-pasting condition.
Region read_exercise_region(const GridProblem& problem, const Rollback& rollback);

/// The prices just before a date, by how exercise then compares with holding on.
struct DateRegions {
  Region better;
  Region no_worse;
};

/// The rollback must stand just after the date that ends the segment.
DateRegions read_date_regions(const GridProblem& problem, const Segment& segment,
                              const Rollback& rollback, const Claim& claim, Numbers nodes);

}  // namespace variate::finite_difference
