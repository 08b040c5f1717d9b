#pragma once

#include "pricers/finite_difference/two_factor/scheme/exercise_splitting.hpp"

namespace variate::finite_difference::two_factor {

/// The modified Craig-Sneyd scheme is of second order in time. Douglas's, with θ = 1, is of first
/// order, and is what the fully implicit scheme becomes when it is split.
enum class AdiScheme { modified_craig_sneyd, douglas };

/// Holds the values on a grid, and takes them back in time by alternating directions.
class AdiStepper {
 public:
  AdiStepper(std::span<const double> first, std::span<const double> second, RowRange live,
             AdiScheme scheme);
  AdiStepper(const AdiStepper&) = delete;
  AdiStepper& operator=(const AdiStepper&) = delete;

  SplitOperator& split_operator() { return operator_; }
  Plane& values() { return values_; }
  [[nodiscard]] const Plane& values() const { return values_; }

  /// What a step is given beside the operator. Each may be null.
  struct Conditions {
    /// The jumps' part of −V_t, in the middle of the step.
    const Plane* jumps = nullptr;
    /// The exercise values at the step's end.
    Floor floor{};
    /// The values there of the rows that are not live. Without it they keep theirs.
    const Plane* held = nullptr;
  };
  void step(double length, const Conditions& conditions);

  /// −V_t by the equation, where there is no exercise.
  [[nodiscard]] Plane decay(const Plane* jumps) const;

 private:
  void solve_stage(double length, Floor floor);

  AdiScheme scheme_;
  SplitOperator operator_;
  Plane values_;
  ExerciseSplitting exercise_;
  Plane right_;
  Plane change_;
};

}  // namespace variate::finite_difference::two_factor
