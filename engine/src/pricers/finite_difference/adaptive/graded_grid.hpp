#pragma once

#include "pricers/finite_difference/valuation.hpp"

namespace variate::finite_difference {

/// The first grid of a series.
struct GradedShape {
  /// Intervals of price.
  int points = 128;
  /// For a segment that is the whole life.
  int steps = 16;
};

/// A nested series of second-order grids. The nodes crowd toward the likely prices and the steps
/// toward each event. Steps are by BDF2, which unlike Crank-Nicolson damps the ripples that a
/// moving exercise boundary leaves.
class GradedGrids {
 public:
  /// Keeps a reference to the problem.
  GradedGrids(const GridProblem& problem, EventSchedule schedule, GradedShape shape = {})
      : problem_(problem), schedule_(std::move(schedule)), shape_(shape) {}

  [[nodiscard]] const GridProblem& problem() const { return problem_; }
  [[nodiscard]] int points(int refinement) const { return shape_.points * refinement; }

  /// The observer sees the rollback in which there may be exercise.
  [[nodiscard]] Valuation value(int refinement, const Rollback::Observer& observer = {}) const {
    return value_nearby(problem_, refinement, observer);
  }
  /// Values a problem with slightly different rates or volatility on the very same time steps, so
  /// that the errors of the two cancel.
  [[nodiscard]] Valuation value_nearby(const GridProblem& nearby, int refinement,
                                       const Rollback::Observer& observer = {}) const;

 private:
  const GridProblem& problem_;
  EventSchedule schedule_;
  GradedShape shape_;
};

}  // namespace variate::finite_difference
