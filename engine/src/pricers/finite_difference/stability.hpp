#pragma once

#include "pricers/finite_difference/rollback.hpp"

namespace variate::finite_difference {

/// Calls visit(mesh, segment, drift) for every segment, with the drift that is left to the
/// differences.
template <class Visit>
void for_each_segment(const Discretisation& grid, const Visit& visit) {
  std::size_t mesh = 0;
  for (std::size_t segment = 0; segment < grid.time_grid.size(); ++segment) {
    if (mesh + 1 < grid.meshes.size() && grid.meshes[mesh + 1].first_segment == segment) ++mesh;
    visit(grid.meshes[mesh], grid.time_grid[segment],
          grid.time_grid[segment].drift() - grid.meshes[mesh].speed(segment));
  }
}

/// The fewest steps at which the explicit scheme is stable on these nodes.
double stable_steps(const GridProblem& problem, const Discretisation& grid);

}  // namespace variate::finite_difference
