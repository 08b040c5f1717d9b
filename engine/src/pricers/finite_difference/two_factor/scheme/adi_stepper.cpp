// One step of the modified Craig-Sneyd scheme with θ = 1/3 (in 't Hout and Welfert, 2009), written
// for the change in the values. Its first stage alone is Douglas's scheme.

#include "pricers/finite_difference/two_factor/scheme/adi_stepper.hpp"

namespace variate::finite_difference::two_factor {

AdiStepper::AdiStepper(std::span<const double> first, std::span<const double> second, RowRange live,
                       AdiScheme scheme)
    : scheme_(scheme),
      operator_(first, second, live),
      values_(static_cast<int>(first.size()), static_cast<int>(second.size())),
      exercise_(operator_, values_),
      right_(values_),
      change_(values_) {}

void AdiStepper::solve_stage(double length, Floor floor) {
  operator_.solve(right_, change_);
  if (floor.values != nullptr) exercise_.correct(length, floor, values_, change_, right_);
}

void AdiStepper::step(double length, const Conditions& conditions) {
  const RowRange live = operator_.live();
  const int last_row = values_.rows() - 1;
  if (conditions.held != nullptr) {
    add_rows(*conditions.held, -1, values_, {0, live.first - 1}, change_);
    add_rows(*conditions.held, -1, values_, {live.last + 1, last_row}, change_);
  }
  const Plane* source = &exercise_.multiplier();
  if (conditions.jumps != nullptr) {
    add_rows(*source, 1, *conditions.jumps, live, right_);
    source = &right_;
  }
  operator_.apply(values_, *source, {length, length, length}, right_);
  const double theta = scheme_ == AdiScheme::douglas ? 1 : 1.0 / 3;
  operator_.factor(theta * length);
  solve_stage(length, conditions.floor);
  if (scheme_ == AdiScheme::modified_craig_sneyd) {
    operator_.apply(change_, right_, {1, (0.5 - theta) * length, 0.5 * length}, right_);
    solve_stage(length, conditions.floor);
  }
  add_rows(values_, 1, change_, {0, last_row}, values_);
  if (conditions.floor.values != nullptr) exercise_.settle(*conditions.floor.values, values_);
}

Plane AdiStepper::decay(const Plane* jumps) const {
  Plane decay(values_.rows(), values_.columns());
  operator_.apply(values_, jumps != nullptr ? *jumps : decay, {1, 1, 1}, decay);
  return decay;
}

}  // namespace variate::finite_difference::two_factor
