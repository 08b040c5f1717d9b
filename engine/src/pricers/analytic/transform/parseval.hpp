#pragma once

#include <functional>

#include "pricers/analytic/transform/claim.hpp"
#include "pricers/analytic/transform/moments.hpp"

namespace variate::transform {

/// A function of X that counts only between two ends.
struct BoundedFunction {
  std::function<double(double)> at;
  double from;
  double to;
  /// Increasing points where it may not be smooth.
  std::span<const double> breaks;
  /// Points that show its size everywhere.
  std::span<const double> probes;
};

/// E[f(X)] by Parseval's identity: the sum over frequencies of f's damped transform, found by
/// quadrature, times the characteristic function. The frequencies double until the sum settles,
/// which is at once if either transform decays quickly.
Valuation parseval_sum(const LogReturn& log_return, const std::vector<Moment>& moments,
                       const BoundedFunction& function, double tolerance, bool with_slopes);

}  // namespace variate::transform
