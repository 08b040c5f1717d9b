#pragma once

#include "math/estimate.hpp"
#include "models/log_return.hpp"
#include "pricers/analytic/transform/claim.hpp"

namespace variate::transform {

/// Values a claim by one Contour for each likely number of normal jumps. Given that number the
/// exponent has no ripples, and has one drift for the path to lean against. A model without such
/// jumps is a mixture of one.
class JumpMixture {
 public:
  explicit JumpMixture(const LogReturn& log_return);

  /// The number of contours that a value takes, or 0 if that is too many to try.
  [[nodiscard]] std::size_t size() const { return counts_.size(); }

  [[nodiscard]] Estimate value(const Claim& claim, double tolerance) const;
  /// In the order of the members of Slopes.
  [[nodiscard]] std::array<Estimate, 4> slopes(const Claim& claim) const;

 private:
  /// What the jumps add, and how likely it is, when there are this many.
  [[nodiscard]] NormalPart jumps_given(double count) const;
  /// Calls visit(part, count) with the part of the distribution that has each count of jumps.
  template <class Visit>
  void for_each_part(const Visit& visit) const;

  LogReturn diffusion_;
  NormalJumpDistribution jumps_;
  /// The jumps' part of the drift correction.
  double correction_;
  std::vector<double> counts_;
};

}  // namespace variate::transform
