#pragma once

#include <span>
#include <vector>

#include "problem/solution.hpp"

namespace variate {

/// Geometric averages of any schedule, with either strike, wherever the log price is affine.
inline constexpr Scope geometric_transform_scope{
    feature::geometric_average, feature::monitoring | feature::uneven_observations |
                                    feature::floating_strike | feature::square_root_variance |
                                    feature::jumps | feature::rate_curve |
                                    feature::proportional_dividends};

bool has_geometric_transform_value(const Problem& problem);

/// To about ten digits of the problem's scale: the exact half of a control.
Estimate geometric_transform_value(const Problem& problem);

/// Sets `refined` if the error is an estimate and no proof.
Solution solve_geometric_average(const Problem& problem, double tolerance, bool& refined);

/// A discrete average's value at each fixed strike. Empty if they cannot share the work.
std::vector<Estimate> geometric_average_values(const Problem& problem,
                                               std::span<const double> strikes, double tolerance,
                                               bool& refined);

}  // namespace variate
