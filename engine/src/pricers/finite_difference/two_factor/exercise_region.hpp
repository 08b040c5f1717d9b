#pragma once

#include "problem/problem.hpp"
#include "variate/exercise_boundary.hpp"

namespace variate::finite_difference::two_factor {

/// The exercise region in the price, or the first asset's, at today's level of the second factor
/// and at a few others. Throws an InputError if there are too many dates.
ExerciseBoundary find_exercise_boundary(Problem problem);

}  // namespace variate::finite_difference::two_factor
