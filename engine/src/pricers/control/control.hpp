#pragma once

#include <span>

namespace variate {

/// One control variate: an option priced both exactly and by the method under study.
struct ControlValues {
  double exact;
  double numerical;
};

/// Hull and White (1988), eq. 7, with Chung and Shackleton's (2005) coefficient.
/// Not floored at the exercise value: the published tables are not.
inline double apply_control(double plain, ControlValues control, double coefficient) {
  return plain + coefficient * (control.exact - control.numerical);
}

struct CoefficientFit {
  double coefficient;
  double correlation;
};

/// Chung and Shackleton (2005), eq. 5: the demeaned covariance of two series of equal length over
/// the control's variance. A constant target gives 0, and otherwise a constant control gives 1.
CoefficientFit fit_coefficient(std::span<const double> target, std::span<const double> control);

}  // namespace variate
