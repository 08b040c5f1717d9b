#pragma once

#include <vector>

#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

// A Monte Carlo run in parts, for several threads or workers. Joining every part gives exactly
// what price() gives without Greeks, however the parts were shared out.

/// One part's running sums. Only `join_parts` reads them.
using SimulationPart = std::vector<double>;

int count_parts(const Request& request);

/// Parts `first` to `first + count − 1`.
std::vector<SimulationPart> simulate_parts(const Request& request, int first, int count);

/// The estimate from parts 0 to k, in order. Fewer than all give the estimate so far.
Result join_parts(const Request& request, const std::vector<SimulationPart>& parts);

}  // namespace variate
