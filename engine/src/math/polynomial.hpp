#pragma once

#include <algorithm>
#include <array>

namespace variate {

struct Derivatives {
  double value = 0;
  double slope = 0;
  double curvature = 0;
};

/// The polynomial through 2 to 8 points, at x.
inline Derivatives polynomial_through(const double* nodes, const double* values, int count,
                                      double x) {
  // Newton's divided differences, in units of the first gap so that they cannot overflow.
  const double unit = nodes[1] - nodes[0];
  std::array<double, 8> difference{};
  std::copy_n(values, count, difference.begin());
  for (int order = 1; order < count; ++order) {
    for (int k = count - 1; k >= order; --k) {
      difference[k] = (difference[k] - difference[k - 1]) * (unit / (nodes[k] - nodes[k - order]));
    }
  }
  Derivatives fit;
  for (int k = count - 1; k >= 0; --k) {
    const double offset = (x - nodes[k]) / unit;
    fit = {fit.value * offset + difference[k], fit.slope * offset + fit.value,
           fit.curvature * offset + 2 * fit.slope};
  }
  return {fit.value, fit.slope / unit, fit.curvature / unit / unit};
}

}  // namespace variate
