#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "pricers/monte_carlo/statistics/joint_moments.hpp"

namespace variate::monte_carlo {

/// The coefficients of a run's controls, and how uncertain they leave its price.
struct ControlFit {
  /// 0 for a control that is left out.
  std::vector<double> coefficients;
  double variance = 0;
  double degrees_of_freedom = 0;
  /// The sum of squares that the controls take from the target's, where they were fitted.
  double explained = 0;
};

/// Some of the controls: bit n is set for control n.
using ControlSet = unsigned;

ControlFit with_fixed_coefficients(const JointMoments& samples, std::vector<double> coefficients);

/// The regression of the target on some controls, read at their exact values. Empty if there are
/// too few samples, or if one of the controls is constant or a combination of the others.
std::optional<ControlFit> regress(const JointMoments& samples, std::span<const double> exact,
                                  ControlSet controls);

/// What a fit would be reported with.
struct FitErrors {
  double standard_error = 0;
  double error = 0;
};
using ErrorsOfFit = std::function<FitErrors(const ControlFit&)>;

/// The regression, on whichever of these controls, that gives the narrowest interval. It is no
/// worse than any of them alone, by either error, or else it comes as near to that as any.
ControlFit best_regression(const JointMoments& samples, std::span<const double> exact,
                           ControlSet controls, const ErrorsOfFit& errors_of);

/// Each control's share of the logarithm of the variance ratio. It is 0 for one that was left out.
std::vector<double> shares_of_gain(const JointMoments& samples, std::span<const double> exact,
                                   const ControlFit& fit);

}  // namespace variate::monte_carlo
