#pragma once

#include "pricers/finite_difference/valuation.hpp"

namespace variate::finite_difference {

/// The intervals of price at a refinement of 1.
inline constexpr int coarsest_points = 128;

/// Values the contract on one of a nested series of second-order grids. The nodes crowd toward the
/// likely prices and the steps toward each event. Steps are by BDF2, which unlike Crank-Nicolson
/// damps the ripples that a moving exercise boundary leaves.
inline Valuation value_on_graded_grid(const GridProblem& problem, TimeGrid time_grid,
                                      int refinement, const ContractObserver& observer = {}) {
  // The chance of straying this many deviations is about 1e-12.
  constexpr double deviations = 7;
  constexpr double crowding = 0.8;
  add_graded_steps(time_grid, problem, refinement);
  const MakeMeshes make_meshes = [&](const GridProblem& claim_problem) {
    return make_log_meshes(claim_problem, time_grid,
                           {coarsest_points, refinement, deviations, crowding, /*narrows=*/true});
  };
  return value_contract(problem, {time_grid, make_meshes(problem)}, make_meshes, observer);
}

}  // namespace variate::finite_difference
