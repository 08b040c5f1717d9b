#pragma once

#include "pricers/finite_difference/valuation.hpp"

namespace variate::finite_difference {

/// A nested series of second-order grids. The nodes crowd toward the likely prices and the steps
/// toward each event. Steps are by BDF2, which unlike Crank-Nicolson damps the ripples that a
/// moving exercise boundary leaves.
class GradedGrids {
 public:
  static constexpr int usual_points = 128;

  /// Keeps a reference to the problem. `points` are the intervals of price at a refinement of 1.
  GradedGrids(const GridProblem& problem, EventSchedule schedule, int points = usual_points)
      : problem_(problem), schedule_(std::move(schedule)), points_(points) {}

  [[nodiscard]] int points(int refinement) const { return points_ * refinement; }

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
  int points_;
};

}  // namespace variate::finite_difference
