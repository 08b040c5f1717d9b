#pragma once

#include "problem/work.hpp"
#include "study/calibration/parameters.hpp"
#include "study/calibration/surface.hpp"

// The search for the best fit. It descends from each of a few starts on a thinned surface with
// rough integrals, and then from the best of those ends on every quote with precise ones.

namespace variate::calibration {

/// The surface's weights must sum to 1, so that the sum of squares is the mean square miss.
Minimum find_best_fit(const SearchSpace& space, const Surface& surface, WorkBudget& budget);

/// Only the last, precise descent.
Minimum polish(const SearchSpace& space, const Surface& surface, Point start, WorkBudget& budget);

}  // namespace variate::calibration
