#pragma once

#include <optional>
#include <vector>

#include "pricers/quadrature/steps.hpp"
#include "products/payoff.hpp"

namespace variate::quadrature {

/// A value in today's money: `linear` times the martingale, plus a bounded remainder.
struct Table {
  double linear = 0;
  Interpolant remainder{};
  std::vector<Kink> kinks{};
};

/// What is rolled back: a payoff, at maturity or on exercise, that barriers may knock out.
struct Claim {
  Payoff payoff;
  std::vector<Step> steps;
  /// None, one, or a lower and then an upper.
  std::vector<BarrierLevel> barriers{};
  /// Taken from the payoff at maturity.
  double deduction = 0;
  /// The payoff of another claim on the same steps. A breach turns this one into it, in place of a
  /// rebate, and at the end of a first stage the holder takes the better of the two. Only that
  /// other claim can be exercised.
  std::optional<Payoff> successor{};
  /// The value at the last step, in place of the payoff, which then only bounds its remainder.
  std::optional<Table> table{};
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
