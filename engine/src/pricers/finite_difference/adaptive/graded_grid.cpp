#include "pricers/finite_difference/adaptive/graded_grid.hpp"

namespace variate::finite_difference {
namespace {

/// Nobody exercises a put just before a dividend, which therefore leaves no kink to grade the steps
/// toward. Equal steps share a matrix, and are shorter where the exercise boundary comes back.
void even_out_steps(TimeGrid& time_grid, const GridProblem& problem) {
  if (!problem.american || !problem.is_vanilla() || problem.payoff.is_call() ||
      !problem.barriers.empty())
    return;
  for (Segment& segment : time_grid) {
    const double diffused = problem.variance.total(segment.end, problem.maturity());
    if (!segment.event.dividend || diffused <= 0.2 * segment.variance * segment.length()) continue;
    int count = 0;
    for (const StepRun& run : segment.runs) count += run.count;
    segment.runs = {{TimeScheme::bdf2, segment.length() / count, count}};
  }
}

}  // namespace

Valuation GradedGrids::value_nearby(const GridProblem& nearby, int refinement,
                                    const Rollback::Observer& observer) const {
  // The chance of straying this many deviations is about 1e-12.
  constexpr double deviations = 7;
  constexpr double crowding = 0.8;
  TimeGrid stepped = time_grid_of(problem_, schedule_);
  add_graded_steps(stepped, problem_, refinement, shape_.steps);
  even_out_steps(stepped, problem_);
  Discretisation grid{time_grid_of(nearby, schedule_), {}};
  for (std::size_t index = 0; index < stepped.size(); ++index) {
    grid.time_grid[index].runs = std::move(stepped[index].runs);
  }
  const MakeMeshes make_meshes = [&](const GridProblem& problem) {
    return make_log_meshes(problem, grid.time_grid,
                           {shape_.points, refinement, deviations, crowding, /*narrows=*/true});
  };
  grid.meshes = make_meshes(nearby);
  return nearby.successor ? value_contract(nearby, grid, make_meshes, {}, observer)
                          : value_contract(nearby, grid, make_meshes, observer);
}

}  // namespace variate::finite_difference
