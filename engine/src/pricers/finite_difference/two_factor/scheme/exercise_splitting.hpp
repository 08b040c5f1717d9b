#pragma once

#include "pricers/finite_difference/two_factor/scheme/split_operator.hpp"

namespace variate::finite_difference::two_factor {

/// Where along the first factor there can be exercise: from one end only, or anywhere.
enum class ExerciseSide { low, high, any };

struct Floor {
  const Plane* values = nullptr;
  ExerciseSide side = ExerciseSide::any;
};

/// American exercise, as a source in the equation and a correction after each stage of a step.
class ExerciseSplitting {
 public:
  ExerciseSplitting(const SplitOperator& split_operator, const Plane& zeros)
      : operator_(split_operator), multiplier_(zeros) {}

  /// What exercise gains a year over holding: the Lagrange multiplier of the floor.
  [[nodiscard]] const Plane& multiplier() const { return multiplier_; }

  /// Corrects a stage's `change` so that `values` plus it keep to the floor, and updates the
  /// multiplier to suit. `right`, which holds the step's `length` times the multiplier, follows.
  void correct(double length, Floor floor, const Plane& values, Plane& change, Plane& right);

  /// Puts the exercised nodes on the floor, which they miss by rounding.
  void settle(const Plane& floor, Plane& values) const;

 private:
  void sweep(double length, int direction, Plane& raise);

  const SplitOperator& operator_;
  Plane multiplier_;
  Plane shortfall_;
  Plane links_;
  Plane raise_;
  Plane other_raise_;
};

}  // namespace variate::finite_difference::two_factor
