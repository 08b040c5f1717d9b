#pragma once

#include "study/calibration/parameters.hpp"
#include "variate/result.hpp"

namespace variate::calibration {

/// Of a search that did not converge, and of each parameter that is on a limit or that the
/// `options` quoted do not determine.
std::vector<Warning> fit_warnings(const SearchSpace& space, const Minimum& fit,
                                  std::size_t options);

}  // namespace variate::calibration
