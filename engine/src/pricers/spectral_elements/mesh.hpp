#pragma once

#include "pricers/spectral_elements/landscape.hpp"
#include "pricers/spectral_elements/rollback.hpp"

namespace variate::spectral {

inline constexpr int levels = 9;

/// The mesh and time steps of one level, from 0. Each level has higher degrees, narrower elements
/// and more steps than the last, and is finest where the last found an exercise boundary.
Discretisation discretise(const Problem& problem, const Landscape& landscape, int level,
                          const Outcome& last);

}  // namespace variate::spectral
