#pragma once

#include <span>
#include <vector>

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate::fourier {

/// A geometric Asian's value at each strike. The average's logarithm is a weighted sum of the
/// returns between fixings, so its exponent is a sum too (Fusai and Meucci, 2008). Empty if there
/// are several strikes, and they cannot share the work. Sets `refined` if a contour was needed,
/// whose error is an estimate.
std::vector<Estimate> geometric_average_values(const Problem& problem,
                                               std::span<const double> strikes, double tolerance,
                                               bool& refined);

}  // namespace variate::fourier
