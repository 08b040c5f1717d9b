#pragma once

#include "pricers/finite_difference/grid_problem.hpp"

namespace variate::finite_difference {

/// A range of the log state.
struct LogRange {
  double low;
  double high;
};

/// The states that a grid must cover: paths that leave them are too rare to matter, or end where
/// the value is linear in the state, which a grid's edges carry exactly.
class Domain {
 public:
  /// What is left out weighs about as much as a normal tail beyond `deviations`.
  Domain(const GridProblem& problem, double deviations);

  /// How far the extreme paths move, down and up, while the log state gains this deviation.
  [[nodiscard]] LogRange moves(double deviation) const;
  /// Where those paths are just after any dividend at `time`.
  [[nodiscard]] LogRange at(double time, LogRange moves) const;
  /// Whether a local volatility takes the lowest path to 0, where it stays.
  [[nodiscard]] bool is_absorbed(double deviation) const {
    return problem_.local_volatility && moves(deviation).low <= -cap_;
  }

 private:
  [[nodiscard]] double local_move(double deviation, double deviations, int direction) const;
  [[nodiscard]] double jump_move(double deviation, double deviations, int direction) const;
  [[nodiscard]] double formula_deviations(double deviations, int direction) const;
  [[nodiscard]] double lowest_that_matters() const;

  const GridProblem& problem_;
  /// The least and the greatest factor by which drift and proportional dividends scale the price.
  PriceRange drift_factors_{1, 1};
  /// Deviations on each side.
  LogRange deviations_;
  /// The farthest that a path is followed, in the log state.
  double cap_;
  /// The log state below which the falls at dividends need not be followed.
  double floor_;
};

}  // namespace variate::finite_difference
