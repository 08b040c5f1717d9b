#pragma once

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

/// The regression, on whichever of these controls, that gives the narrowest interval.
ControlFit best_regression(const JointMoments& samples, std::span<const double> exact,
                           ControlSet controls);

/// Each control's share of what a regression explains. It is 0 for one that was left out.
std::vector<double> shares_of_gain(const JointMoments& samples, std::span<const double> exact,
                                   const ControlFit& fit);

}  // namespace variate::monte_carlo
