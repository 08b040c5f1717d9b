#pragma once

#include <optional>
#include <vector>

#include "pricers/quadrature/steps.hpp"
#include "products/payoff.hpp"

namespace variate::quadrature {

/// What is rolled back: a payoff, at maturity or on exercise, that a barrier may knock out.
struct Claim {
  Payoff payoff;
  std::vector<Step> steps;
  /// Needed if there are observations.
  std::optional<BarrierLevel> barrier{};
  /// Taken from the payoff at maturity.
  double deduction = 0;

  /// Whether the value grows as the price does, without limit.
  [[nodiscard]] bool grows_linearly() const;
};

/// How far from the forward a claim's value must be followed.
struct Truncation {
  /// As for `state_ranges`.
  double cutoff = 0;
  double tilt = 0;
  /// The most that what lies beyond can be worth.
  double error = 0;
};

Truncation truncation_of(const Claim& claim, double tolerance);

}  // namespace variate::quadrature
