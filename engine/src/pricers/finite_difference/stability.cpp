// The explicit scheme's stability limit, σ²Δt ≤ (ΔS/S)² at every node, with a Courant condition on
// the drift. It takes the worst node and the worst time, so it can ask for more steps than are
// needed.

#include "pricers/finite_difference/stability.hpp"

#include <algorithm>
#include <utility>

namespace variate::finite_difference {

namespace {

double find_least_scale(const Discretisation& grid) {
  double least = 1;
  for_each_segment(grid, [&](const Mesh& mesh, const Segment& segment, double /*drift*/) {
    const auto index = static_cast<std::size_t>(&segment - grid.time_grid.data());
    least =
        std::min(least, segment.start_map.scale * mesh.stretch(grid.time_grid, index, segment.end));
  });
  return least;
}

}  // namespace

double stable_steps(const GridProblem& problem, const Discretisation& grid) {
  const bool capped = problem.has_continuous_up_and_out() && !problem.underlying.has_dividends();
  // A local volatility is highest where dividends and the nodes' motion have taken prices lowest.
  const double least_scale = problem.local_volatility ? find_least_scale(grid) : 1;
  double fastest = 0;
  const Mesh* measured = nullptr;
  // The largest 1/Δx² of the mesh.
  double sharpness = 0;
  // The same, with each node weighted by its local variance.
  double stiffness = 0;
  for_each_segment(grid, [&](const Mesh& mesh, const Segment& segment, double drift) {
    if (std::exchange(measured, &mesh) != &mesh) {
      const std::vector<double>& node = mesh.nodes;
      sharpness = stiffness = 0;
      for (std::size_t j = 1; j + 1 < node.size(); ++j) {
        if (capped && node[j] >= problem.barriers.back().level * (1 - 1e-13)) break;
        const double here = node[j] / (node[j] - node[j - 1]) * node[j] / (node[j + 1] - node[j]);
        sharpness = std::max(sharpness, here);
        stiffness =
            std::max(stiffness, here * (problem.local_volatility
                                            ? problem.relative_variance(least_scale * node[j])
                                            : 1));
      }
    }
    // A node's own weight must not be negative, and central differences must not outrun diffusion
    // for long enough to matter.
    const double squared = drift * drift;
    const double convection =
        grid.equations == Equations::fitted
            ? std::abs(drift) * std::sqrt(sharpness)
            : squared / std::max(segment.variance, 1 / (problem.maturity() * sharpness));
    fastest =
        std::max({fastest, segment.variance * stiffness + problem.jump_intensity(), convection});
  });
  return std::ceil(fastest * problem.maturity() * (1 - 1e-12));
}

}  // namespace variate::finite_difference
