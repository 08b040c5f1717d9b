#pragma once

#include <optional>
#include <string>

#include "pricers/monte_carlo/statistics/accumulator.hpp"
#include "problem/problem.hpp"

namespace variate::monte_carlo {

/// A reason to think that an error bar is too narrow.
struct Diagnostic {
  std::string code;
  std::string reason;
  /// What a user of the Monte Carlo method can do about it.
  std::string advice;
  std::string field = "method.paths";

  [[nodiscard]] std::string sentence() const {
    return "The error bar may be too narrow: " + reason + ".";
  }
};

/// A control that leaves the variance ratio under this widens the error bar by a fifth or more.
inline constexpr double harmful_variance_ratio = 0.7;

/// A run's control, or the fitted sum of several. With none, all but the target's moments are 0.
struct JointControl {
  /// Of the single paths.
  Moments paths;
  double exact = 0;
  double coefficient = 0;
};

/// Whether a few paths hold the control's variance, and they miss its exact mean.
bool is_control_unsampled(const Moments& paths, double exact);

/// The most serious reason, if there is any.
std::optional<Diagnostic> diagnose_error_bar(const Problem& problem, const MonteCarlo& method,
                                             const Accumulator& sums, const JointControl& control);

}  // namespace variate::monte_carlo
