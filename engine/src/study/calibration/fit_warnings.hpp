#pragma once

#include "study/calibration/parameters.hpp"
#include "study/calibration/surface.hpp"
#include "variate/result.hpp"

namespace variate::calibration {

/// Of a search that did not converge, and of each parameter that is on a limit or that the
/// surface does not determine.
std::vector<Warning> fit_warnings(const SearchSpace& space, const Minimum& fit,
                                  const Surface& surface);

}  // namespace variate::calibration
