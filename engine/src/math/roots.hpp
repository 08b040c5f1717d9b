#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace variate {

/// A point of a function.
struct Sample {
  double x;
  double value;
};

/// A root between two samples of opposite sign, to within `tolerance` or rounding, by
/// Chandrupatla's (1997) method. Written here because Boost's finder adds 45 kB to the download.
template <class Function>
double find_root(const Function& function, Sample a, Sample b, double tolerance = 0) {
  constexpr int most_iterations = 200;
  double share = 0.5;
  Sample best = std::abs(a.value) < std::abs(b.value) ? a : b;
  for (int iteration = 0; iteration < most_iterations && best.value != 0; ++iteration) {
    const double x = a.x + share * (b.x - a.x);
    const Sample next{x, function(x)};
    Sample c = a;
    if ((next.value < 0) != (a.value < 0)) {
      c = b;
      b = a;
    }
    a = next;
    best = std::abs(a.value) < std::abs(b.value) ? a : b;
    const double slack = 2 * std::numeric_limits<double>::epsilon() * std::abs(best.x) + tolerance;
    const double least_share = 0.5 * slack / std::abs(b.x - a.x);
    if (!(least_share < 0.5)) break;
    // Inverse quadratic interpolation only where the three points make it monotone.
    const double xi = (a.x - b.x) / (c.x - b.x);
    const double phi = (a.value - b.value) / (c.value - b.value);
    share = 0.5;
    if (phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi) {
      share =
          a.value / (b.value - a.value) * c.value / (b.value - c.value) +
          (c.x - a.x) / (b.x - a.x) * a.value / (c.value - a.value) * b.value / (c.value - b.value);
    }
    share = std::clamp(share, least_share, 1 - least_share);
  }
  return best.x;
}

}  // namespace variate
