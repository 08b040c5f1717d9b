#pragma once

#include <cmath>

#include "problem/problem.hpp"

// Omberg (1987): a vanilla that is exercised when the price first reaches an exponential boundary.
// Every such rule is worth no more than the American. The problem must be a vanilla for which
// `is_flat` holds.

namespace variate {

/// A put is exercised at or under it, and a call at or over it, for the intrinsic value. A rule of
/// never exercising starts at 0 for a put, and at infinity for a call.
struct ExponentialBoundary {
  double start;
  /// Per year.
  double growth;

  [[nodiscard]] double at(double time) const { return start * std::exp(growth * time); }
};

/// The exact value of exercising at the boundary, which must not end out of the money.
double omberg_value(const Problem& problem, const ExponentialBoundary& boundary);

/// The boundary of greatest value. The search costs several hundred values.
ExponentialBoundary best_omberg_boundary(const Problem& problem);

/// Nearly that value, from seven, given a rough idea of today's exercise boundary. The value is
/// flat near its peak, so one parabola in each end of the boundary is enough.
double quick_omberg_value(const Problem& problem, double critical_price);

}  // namespace variate
