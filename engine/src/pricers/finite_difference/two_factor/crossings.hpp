#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "math/roots.hpp"
#include "pricers/finite_difference/interpolation.hpp"

namespace variate::finite_difference::two_factor {

/// Adds the points of a line at which the better of two choices changes, and leaves a kink. `gains`
/// is the difference between them at the nodes, and `values` the larger.
inline void add_crossings(Numbers nodes, Numbers gains, Numbers values,
                          const std::function<double(double)>& gain_at,
                          std::vector<double>& breaks) {
  for (std::size_t node = 1; node < nodes.size(); ++node) {
    if ((gains[node] > 0) == (gains[node - 1] > 0)) continue;
    const double change = std::abs(gains[node] - gains[node - 1]);
    if (!std::isfinite(change) || change <= 1e-12 * std::abs(values[node]) + 1e-100) continue;
    breaks.push_back(find_root(gain_at, {nodes[node - 1], gains[node - 1]},
                               {nodes[node], gains[node]}, 1e-6 * (nodes[node] - nodes[node - 1])));
  }
}

}  // namespace variate::finite_difference::two_factor
