#pragma once

#include "math/estimate.hpp"
#include "pricers/quadrature/claim.hpp"

namespace variate::quadrature {

/// Today's value, with its first two derivatives in the logarithm of the state. They mean
/// something only if there is variance before the first step.
struct Valuation {
  Estimate estimate;
  double slope = 0;
  double curvature = 0;
};

inline Valuation operator-(const Valuation& a, const Valuation& b) {
  return {a.estimate - b.estimate, a.slope - b.slope, a.curvature - b.curvature};
}

/// Values a claim backward from maturity, one step at a time.
Valuation roll_back(const Claim& claim, double tolerance);

}  // namespace variate::quadrature
