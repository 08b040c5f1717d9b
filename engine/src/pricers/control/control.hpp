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

/// The fit's slope, held to what its correlation supports. Any coefficient from 0 to 1 only mixes
/// the plain price with Hull and White's, and is kept. One outside that range magnifies the
/// control's error, and a slope through noise can be of any size. So the range widens only as the
/// control explains more of the target's variance: from half, to [−3, 4] at nine tenths. It does so
/// continuously, or a bumped Greek could straddle a jump.
double supported_coefficient(const CoefficientFit& fit);

}  // namespace variate
