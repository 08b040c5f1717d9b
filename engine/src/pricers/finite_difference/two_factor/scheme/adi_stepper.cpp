// One step of the modified Craig-Sneyd scheme with θ = 1/3 (in 't Hout and Welfert, 2009), written
// for the change in the values. Early exercise is split off as by Ikonen and Toivanen (Haentjens
// and in 't Hout, 2015): the step takes the last multiplier as a source, and a correction then
// finds the new one. Theirs works node by node, and its lag leaves an error of order Δt^1.5. This
// one solves along the first factor, which makes that error about ten times smaller.

#include "pricers/finite_difference/two_factor/scheme/adi_stepper.hpp"

#include "math/simd.hpp"

namespace variate::finite_difference::two_factor {
namespace {

/// The share of a step over which a change in the multiplier diffuses. Near this one, measured on
/// Heston's and two assets' Americans, the error of order Δt^1.5 changes sign.
constexpr double exercise_theta = 0.56;

/// out = a + sign·b, on some rows.
void add_rows(const Plane& a, double sign, const Plane& b, RowRange rows, Plane& out) {
  const double* left = a[rows.first];
  const double* right = b[rows.first];
  double* sum = out[rows.first];
  const int count = (rows.last + 1 - rows.first) * out.width();
  for (int k = 0; k < count; k += 2) {
    simd::store(sum + k, simd::load(left + k) + sign * simd::load(right + k));
  }
}

}  // namespace

AdiStepper::AdiStepper(std::span<const double> first, std::span<const double> second, RowRange live,
                       AdiScheme scheme)
    : live_(live),
      scheme_(scheme),
      operator_(first, second, live),
      values_(static_cast<int>(first.size()), static_cast<int>(second.size())),
      multiplier_(values_),
      right_(values_),
      change_(values_) {}

void AdiStepper::step(double length, const Conditions& conditions) {
  if (conditions.held != nullptr) {
    for (const RowRange rows :
         {RowRange{0, live_.first - 1}, RowRange{live_.last + 1, values_.rows() - 1}}) {
      add_rows(*conditions.held, -1, values_, rows, change_);
    }
  }
  if (conditions.jumps != nullptr) add_rows(multiplier_, 1, *conditions.jumps, live_, right_);
  operator_.apply(values_, conditions.jumps != nullptr ? right_ : multiplier_,
                  {length, length, length}, right_);
  const double theta = scheme_ == AdiScheme::douglas ? 1 : 1.0 / 3;
  operator_.factor(theta * length);
  operator_.solve(right_, change_);
  if (scheme_ == AdiScheme::modified_craig_sneyd) {
    operator_.apply(change_, right_, {1, (0.5 - theta) * length, 0.5 * length}, right_);
    operator_.solve(right_, change_);
  }
  add_rows(values_, 1, change_, {0, values_.rows() - 1}, values_);
  if (conditions.floor != nullptr) exercise(length, *conditions.floor, conditions.side);
}

void AdiStepper::exercise(double length, const Plane& floor, ExerciseSide side) {
  if (raise_.empty()) raise_ = Plane(values_.rows(), values_.columns());
  const double* lowest = floor[live_.first];
  double* values = values_[live_.first];
  double* multiplier = multiplier_[live_.first];
  double* shortfall = right_[live_.first];
  double* raise = raise_[live_.first];
  const int count = (live_.last + 1 - live_.first) * values_.width();
  using simd::load;
  for (int k = 0; k < count; k += 2) {
    simd::store(multiplier + k, length * load(multiplier + k));
    simd::store(shortfall + k, load(lowest + k) - load(values + k));
    simd::store(raise + k, load(shortfall + k));
  }
  const double step = exercise_theta * length;
  if (side != ExerciseSide::high) operator_.sweep_with_floor(step, 1, multiplier_, right_, raise_);
  if (side != ExerciseSide::low) operator_.sweep_with_floor(step, -1, multiplier_, right_, raise_);
  operator_.add_implicit_part(step, raise_, multiplier_);
  const double frequency = 1 / length;
  const simd::Pair zero{};
  for (int k = 0; k < count; k += 2) {
    const auto is_held = load(raise + k) > load(shortfall + k);
    simd::store(values + k,
                simd::select(is_held, load(values + k) + load(raise + k), load(lowest + k)));
    simd::store(multiplier + k,
                simd::select(is_held, zero, simd::max(frequency * load(multiplier + k), zero)));
  }
}

Plane AdiStepper::decay(const Plane* jumps) const {
  Plane decay(values_.rows(), values_.columns());
  operator_.apply(values_, jumps != nullptr ? *jumps : decay, {1, 1, 1}, decay);
  return decay;
}

}  // namespace variate::finite_difference::two_factor
