#pragma once

#include "problem/algorithm.hpp"

namespace variate::automatic {

/// Whether it is a Bermudan or American vanilla or a discrete barrier, without dividends, under
/// jumps with independent increments, whose steps a cosine series of affordable length can resolve.
bool is_dated_under_jumps(const Problem& problem);

/// Doubles the length of the series until the value settles.
Estimate dated_value(const Problem& problem, double tolerance);

}  // namespace variate::automatic
