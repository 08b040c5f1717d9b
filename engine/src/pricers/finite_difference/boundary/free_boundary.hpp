#pragma once

#include "problem/problem.hpp"
#include "variate/exercise_boundary.hpp"

namespace variate::finite_difference {

/// For a problem within the grid's scopes that has early exercise. It does not read the spot.
ExerciseBoundary find_exercise_boundary(const Problem& problem);

}  // namespace variate::finite_difference
