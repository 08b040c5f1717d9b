#pragma once

#include <vector>

#include "models/log_return.hpp"

namespace variate::transform {

/// ln E[e^(power·X)].
struct Moment {
  double power;
  double logarithm;
};

/// Moments at increasing powers, out to the moment limits or until they are too large to be of use.
std::vector<Moment> moment_ladder(const LogReturn& log_return);

/// Chernoff's bound on the logarithm of the chance that X lies beyond x, away from 0.
double log_tail_chance(const std::vector<Moment>& moments, double x);

/// The x on one side of 0 beyond which E[e^(power·X)] has under `share` of 1. Infinite if no moment
/// lies past that power.
double tail_start(const std::vector<Moment>& moments, double direction, double power, double share);

}  // namespace variate::transform
