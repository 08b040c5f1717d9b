#pragma once

#include "monte_carlo/paths/timeline.hpp"

namespace variate::monte_carlo {

/// Whether a small change in the path can change the payoff by a lot.
bool can_jump(const Contract& contract);

/// Warns of each bias that may be larger than the result's standard error. The sizes are rules of
/// thumb, and move neither the price nor its error bar. `spread` is the payoff's deviation.
void warn_of_bias(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
                  double spread, Result& result);

}  // namespace variate::monte_carlo
