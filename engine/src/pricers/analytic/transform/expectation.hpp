#pragma once

#include <functional>

#include "models/log_return.hpp"
#include "pricers/analytic/transform/claim.hpp"

namespace variate::transform {

/// Any discounted payment, as a function of X = ln(price/forward).
struct Payment {
  /// May be infinite or NaN.
  std::function<double(double)> at;
  /// The increasing points between two bounds where it has a kink, a jump or a narrow peak.
  std::function<std::vector<double>(double, double)> breaks;
};

/// Thrown where the payment outgrows the distribution's tail, or else is not finite at x.
struct NoExpectation {
  double x;
  bool outgrows_tail;
};

/// E[payment(X)]. Its kinks and jumps are vanillas and digitals, which are valued as such however
/// sharp the density. What is left is smooth, and is valued by `parseval_sum`.
Valuation expectation(const LogReturn& log_return, const Payment& payment, double tolerance,
                      bool with_slopes);

}  // namespace variate::transform
