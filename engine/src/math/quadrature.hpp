#pragma once

#include <functional>
#include <vector>

#include "math/estimate.hpp"

namespace variate {

/// Increasing nodes on (−1, 1), with their weights.
struct QuadratureRule {
  std::vector<double> nodes;
  std::vector<double> weights;
};

QuadratureRule gauss_legendre(int order);

/// The integral from the first break to the last. Splits the worst panel until the errors sum to
/// under `tolerance` or there are `most_panels`. Put a break at each kink, jump and narrow peak.
Estimate integrate(const std::function<double(double)>& integrand,
                   const std::vector<double>& breaks, double tolerance, int most_panels = 2000);

}  // namespace variate
