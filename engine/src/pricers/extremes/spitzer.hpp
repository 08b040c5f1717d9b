#pragma once

#include <optional>

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate::extremes {

/// The mean distance by which a pure-jump model's extreme passes the spot, by Spitzer's (1956)
/// identity. It is exact however sharp the density. Empty unless the periods are all alike and the
/// claim's level is the spot.
std::optional<Estimate> excess_by_spitzer(const Problem& problem, double tolerance);

}  // namespace variate::extremes
