#pragma once

#include <vector>

#include "study/calibration/parameters.hpp"
#include "study/calibration/surface.hpp"

// All that the search knows about each kind of model: where to look, and where to begin.

namespace variate::calibration {

/// One for each field. Empty for a kind that has no characteristic function.
std::vector<SearchRange> search_ranges(const Model& kind);

/// Models of this kind that have roughly the surface's level and skew, the likeliest first.
std::vector<Model> first_guesses(const Model& kind, const Surface& surface);

}  // namespace variate::calibration
