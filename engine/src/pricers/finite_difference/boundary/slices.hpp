#pragma once

#include "pricers/finite_difference/boundary/region.hpp"
#include "pricers/finite_difference/rollback.hpp"

// Reads the exercise region from a grid at one time level.

namespace variate::finite_difference {

/// The prices at which an American is worth its exercise value, with each end placed between the
/// nodes by the smooth-pasting condition.
Region read_exercise_region(const GridProblem& problem, const Rollback& rollback);

/// Where exercise just before the event that ends a segment gains over holding on. The rollback
/// must stand just after that event.
SignedRegions read_event_regions(const GridProblem& problem, const Segment& segment,
                                 const Rollback& rollback, const Claim& claim, Numbers nodes);

}  // namespace variate::finite_difference
