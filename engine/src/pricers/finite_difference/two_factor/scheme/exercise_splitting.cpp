// Ikonen and Toivanen's splitting (Haentjens and in 't Hout, 2015): a step takes the last
// multiplier as a source, and a correction then finds the new one. Theirs works node by node, once
// a step, and its lag leaves an error of order Δt^1.5 that extrapolation does not remove. This one
// solves
//   (1 − θ·Δt·A1)·raise = Δt·(new multiplier − old)
// along the first factor, after each stage, so that only a lag along the second is left.

#include "pricers/finite_difference/two_factor/scheme/exercise_splitting.hpp"

namespace variate::finite_difference::two_factor {

using simd::load;
using simd::Pair;
using simd::store;

/// Brennan and Schwartz (1977), from the low end if `direction` is +1 and the high end if it is −1.
/// The result is exact beyond the exercised rows, as seen from that end, and otherwise too low.
void ExerciseSplitting::sweep(double length, int direction, Plane& raise) {
  const int width = raise.width();
  const double* weight = operator_.weights();
  const double step = operator_.step();
  const RowRange live = operator_.live();
  const bool rises = direction > 0;
  const int near = rises ? live.first : live.last;
  const int far = rises ? live.last : live.first;
  const auto oriented = [&](SplitOperator::Neighbours both) {
    return rises ? SplitOperator::Neighbours{step * both.lower, step * both.upper}
                 : SplitOperator::Neighbours{step * both.upper, step * both.lower};
  };
  for (int i = far; i != near - direction; i -= direction) {
    const SplitOperator::Neighbours diffusion = oriented(operator_.row(i).diffusion);
    const SplitOperator::Neighbours drift = oriented(operator_.row(i).drift);
    const double* multiplier = multiplier_[i];
    const double* last_links = links_[i + direction];
    const double* last = raise[i + direction];
    double* links = links_[i];
    double* here = raise[i];
    for (int j = 0; j < width; j += 2) {
      const Pair inner = load(weight + j) * diffusion.lower + drift.lower;
      const Pair outer = load(weight + j) * diffusion.upper + drift.upper;
      const Pair pivot = 1.0 / (1.0 + inner + outer * (1.0 - load(last_links + j)));
      const Pair source = length * load(multiplier + j) + underflow_guard;
      store(links + j, inner * pivot);
      store(here + j, (outer * load(last + j) - source) * pivot);
    }
  }
  for (int i = near; i != far + direction; i += direction) {
    const double* previous = raise[i - direction];
    const double* links = links_[i];
    const double* least = shortfall_[i];
    double* here = raise[i];
    for (int j = 0; j < width; j += 2) {
      store(here + j,
            simd::max(load(here + j) + load(links + j) * load(previous + j), load(least + j)));
    }
  }
}

void ExerciseSplitting::correct(double length, Floor floor, const Plane& values, Plane& change,
                                Plane& right) {
  if (raise_.empty()) shortfall_ = links_ = raise_ = Plane(values.rows(), values.columns());
  const RowRange live = operator_.live();
  add_rows(*floor.values, -1, values, live, shortfall_);
  add_rows(shortfall_, -1, change, live, shortfall_);
  sweep(length, floor.side == ExerciseSide::high ? -1 : 1, raise_);
  const int width = values.width();
  if (floor.side == ExerciseSide::any) {
    if (other_raise_.empty()) other_raise_ = raise_;
    sweep(length, -1, other_raise_);
    const double* other = other_raise_[live.first];
    double* larger = raise_[live.first];
    for (int k = 0; k < live.count() * width; k += 2) {
      store(larger + k, simd::max(load(larger + k), load(other + k)));
    }
  }
  const double* weight = operator_.weights();
  const double step = operator_.step();
  const double frequency = 1 / length;
  for (int i = live.first; i <= live.last; ++i) {
    const SplitOperator::Row row = operator_.row(i);
    const double* below = raise_[i - 1];
    const double* here = raise_[i];
    const double* above = raise_[i + 1];
    const double* least = shortfall_[i];
    double* multiplier = multiplier_[i];
    double* changed = change[i];
    double* source = right[i];
    for (int j = 0; j < width; j += 2) {
      const Pair raise = load(here + j);
      const Pair spread =
          row.along(load(weight + j), load(below + j) - raise, load(above + j) - raise);
      const Pair old = load(multiplier + j);
      const Pair needed = simd::max(old + frequency * (raise - step * spread), Pair{});
      const Pair updated = simd::select(raise > load(least + j), Pair{}, needed);
      store(multiplier + j, updated);
      store(changed + j, load(changed + j) + raise);
      store(source + j, load(source + j) + length * (updated - old));
    }
  }
}

void ExerciseSplitting::settle(const Plane& floor, Plane& values) const {
  const RowRange live = operator_.live();
  const double* lowest = floor[live.first];
  const double* multiplier = multiplier_[live.first];
  double* settled = values[live.first];
  for (int k = 0; k < live.count() * values.width(); k += 2) {
    store(settled + k, simd::select(load(multiplier + k) > 0, load(lowest + k), load(settled + k)));
  }
}

}  // namespace variate::finite_difference::two_factor
