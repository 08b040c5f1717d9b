#pragma once

#include "models/dynamics.hpp"
#include "pricers/finite_difference/jumps/jump_measure.hpp"

namespace variate::finite_difference {

/// Throws an InputError on "method.kind" if a grid cannot integrate the jumps.
void check_jumps(const Dynamics& dynamics);

/// Variance gamma's, NIG's or CGMY's larger jumps: as many as so many `steps` can take by the
/// maturity. It converges to the model as the steps grow.
JumpMeasure truncated_measure_of(const Jumps& jumps, double maturity, int steps);

}  // namespace variate::finite_difference
