#pragma once

#include <vector>

#include "pricers/finite_difference/rollback.hpp"

namespace variate::finite_difference {

/// Watches an American's rollback, and estimates the part of its error that depends on where the
/// exercise boundary lies within its cell. Extrapolation neither removes that part nor shows it.
class BoundaryErrorGauge {
 public:
  /// Keeps a reference to the problem.
  explicit BoundaryErrorGauge(const GridProblem& problem) : problem_(problem) {}

  void observe(const Rollback& rollback);
  [[nodiscard]] double error(double price) const;

 private:
  /// One end of the exercise region at one time.
  struct End {
    double price;
    /// The most by which the grid can miss the value there, times the share that does not cancel.
    double error;
    double exercise_value;
    /// The least value on the grid, or 0 if that is less.
    double least_value;
  };

  void watch_dividend(const Rollback& rollback);
  [[nodiscard]] double uncancelled_share(double price, double cell) const;
  [[nodiscard]] double chance_of_reaching(double price) const;

  const GridProblem& problem_;
  int samples_taken_ = 0;
  std::vector<End> ends_;
  /// Where the last sample's ends start.
  std::size_t last_sample_ = 0;
  std::size_t this_sample_ = 0;
  int exercised_at_sample_ = 0;
  /// Whether a dividend has cleared the exercise region since the last sample.
  bool was_cleared_ = false;
};

}  // namespace variate::finite_difference
