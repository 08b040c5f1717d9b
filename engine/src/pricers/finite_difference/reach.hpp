#pragma once

#include "pricers/finite_difference/terms.hpp"

namespace variate::finite_difference {

/// A range of the log state.
struct Band {
  double low;
  double high;
};

/// The states that matter to today's value: paths that leave them are too rare, or end where the
/// value is linear in the state, which a grid's edges carry exactly.
class Reach {
 public:
  /// What is left out weighs about as much as a normal tail beyond `deviations`.
  Reach(const Terms& terms, double deviations);

  /// The band just after any dividend at `time`, were the log state's deviation this much.
  [[nodiscard]] Band at(double time, double deviation) const;
  /// The log state then on a path without noise.
  [[nodiscard]] double centre(double time) const { return at(time, 0).high; }

 private:
  [[nodiscard]] double lowest_that_matters() const;

  const Terms& terms_;
  /// Deviations on each side.
  Band deviations_;
  /// The farthest that the band runs, in the log state.
  double cap_;
  /// The log state below which drops need not be followed.
  double floor_;
};

}  // namespace variate::finite_difference
