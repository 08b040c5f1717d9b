#pragma once

#include <functional>

#include "problem/algorithm.hpp"

// Greeks for an algorithm that refines. A price on a discretisation that is held fixed is a smooth
// function of the inputs, so a tiny bump to one side serves, and no bump repeats the refinement.

namespace variate {

struct Solution {
  Estimate estimate;
  /// Prices a problem that is very near on one fixed discretisation, which may be coarser.
  std::function<double(const Problem&)> reprice;
};

/// A lookback's value has a kink where the spot passes a fixed strike or the extreme so far,
/// whichever is further. This is how far past it the spot is. Empty if there is no such kink.
std::optional<double> lookback_lead(const Problem& problem);

/// The result for an average or an extreme, with Greeks if they are asked for. Those take six
/// repricings, of which three differ only in the spot.
Result result_of(const Problem& problem, const Solution& solution, const char* algorithm,
                 Evidence evidence = Evidence::refinement);

}  // namespace variate
