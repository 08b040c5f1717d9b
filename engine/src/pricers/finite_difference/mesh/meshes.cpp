// Where the nodes go over an option's life. A mesh serves until a dividend moves the state or a
// level, or until the range has narrowed threefold. Under an escrow only the barriers, or else one
// corner, can keep a node, so any others fall between nodes.

#include "pricers/finite_difference/mesh/meshes.hpp"

#include <algorithm>
#include <limits>

#include "pricers/finite_difference/mesh/domain.hpp"
#include "pricers/finite_difference/mesh/nodes.hpp"

namespace variate::finite_difference {
namespace {

/// Any narrower, and rounding would merge the nodes.
constexpr double least_deviation = 1e-7;
constexpr double unbounded = std::numeric_limits<double>::infinity();

/// The power of the state whose volatility is most nearly constant. Under CEV it is 1 − beta, and
/// the volatility is exactly constant (Lamperti's transform).
double power_for(const GridProblem& problem) {
  const double doubled = problem.relative_variance(2 * problem.underlying.initial_state());
  const double power = -0.5 * std::log2(doubled);
  return power > 1e-9 ? std::min(power, 1.0) : 0;
}

/// Makes the mesh for the segments from `first` to `last`.
class MeshBuilder {
 public:
  MeshBuilder(const GridProblem& problem, const TimeGrid& time_grid, const Domain& domain,
              std::size_t first, std::size_t last, double deviation)
      : problem_(problem),
        time_grid_(time_grid),
        domain_(domain),
        last_(last),
        mesh_{.first_segment = first, .deviation = deviation} {}

  Mesh build(const LogGrid& grid) && {
    choose_pin();
    if (!mesh_.pin && grid.adapts) follow_drift();
    const MeshShape placement = shape(grid);
    mesh_.nodes = make_nodes(placement, grid.points, grid.refinement);
    const bool ends_on_barrier = pinned_barrier(Direction::down) != nullptr;
    if (placement.power > 0 && !ends_on_barrier && domain_.is_absorbed(mesh_.deviation)) {
      mesh_.nodes.front() = 0;
    }
    return std::move(mesh_);
  }

 private:
  [[nodiscard]] const BarrierLevel* pinned_barrier(Direction direction) const {
    const BarrierLevel* barrier = problem_.continuous_barrier(direction);
    return barrier != nullptr && mesh_.is_pinned_to(barrier->level) ? barrier : nullptr;
  }

  [[nodiscard]] double start_state(double price) const {
    return time_grid_[mesh_.first_segment].start_map.state(price);
  }

  /// All that the domain covers while the mesh is in use, as log nodes.
  [[nodiscard]] LogRange sweep(double deviation) const {
    const LogRange moves = domain_.moves(deviation);
    LogRange swept{unbounded, -unbounded};
    for (std::size_t index = mesh_.first_segment; index <= last_; ++index) {
      const Segment& segment = time_grid_[index];
      // Just before any dividend there.
      const double end = segment.end - 2 * same_date;
      for (const double time : {std::min(segment.start, end), end}) {
        const LogRange range = domain_.at(time, moves);
        const double moved = std::log(mesh_.stretch(time_grid_, index, time));
        swept = {std::min(swept.low, range.low - moved), std::max(swept.high, range.high - moved)};
      }
    }
    return swept;
  }

  /// An escrow can carry a price down to a state of 0, where no node can follow.
  [[nodiscard]] bool can_pin(double price) const {
    constexpr double most_stretch = 20;
    const double first = start_state(price);
    const double last = time_grid_[last_].map_at(time_grid_[last_].end).state(price);
    return first > 0 && last < most_stretch * first && first < most_stretch * last;
  }

  void choose_pin() {
    std::vector<double> levels;
    for (const BarrierLevel& barrier : problem_.barriers) {
      if (!problem_.has_continuous_barrier() || !can_pin(barrier.level)) continue;
      mesh_.pin = barrier.level;
      const LogRange pinned = sweep(mesh_.deviation);
      const double level = std::log(start_state(barrier.level));
      if (barrier.is_up() ? level < pinned.high : level > pinned.low)
        levels.push_back(barrier.level);
      mesh_.pin.reset();
    }
    if (levels.size() > 1) mesh_.upper_pin = levels.back();
    if (!levels.empty()) mesh_.pin = levels.front();
    if (mesh_.pin || problem_.corners.empty()) return;
    const LogRange range = sweep(mesh_.deviation);
    double nearest = 0.5 * (range.high - range.low);
    for (const Corner& corner : problem_.corners) {
      if (!can_pin(corner.price)) continue;
      const double distance =
          std::abs(std::log(start_state(corner.price)) - 0.5 * (range.low + range.high));
      if (distance >= nearest) continue;
      nearest = distance;
      mesh_.pin = corner.price;
    }
  }

  void follow_drift() {
    double moved = 0;
    for (std::size_t index = mesh_.first_segment; index <= last_; ++index) {
      const Segment& segment = time_grid_[index];
      const double resolved = resolved_drift * segment.variance / mesh_.deviation;
      const double speed = segment.drift() - std::clamp(segment.drift(), -resolved, resolved);
      mesh_.motions.push_back({moved, speed});
      moved += speed * segment.length();
    }
  }

  [[nodiscard]] MeshShape shape(const LogGrid& grid) const {
    const LogRange range = sweep(mesh_.deviation);
    // Falls may leave nothing but a state of 0, or nothing on the living side of the barrier.
    const double least_width = std::min(mesh_.deviation, 1.0);
    MeshShape mesh{std::exp(range.low), std::exp(std::max(range.high, range.low + least_width))};
    if (mesh_.upper_pin) {
      mesh = {start_state(*mesh_.pin), start_state(*mesh_.upper_pin)};
    } else if (pinned_barrier(Direction::up) != nullptr) {
      const double level = start_state(*mesh_.pin);
      mesh = {std::min(mesh.low, level * std::exp(-least_width)), level};
    } else if (pinned_barrier(Direction::down) != nullptr) {
      const double level = start_state(*mesh_.pin);
      mesh = {level, std::max(mesh.high, level * std::exp(least_width))};
    }
    if (grid.adapts && problem_.local_volatility) mesh.power = power_for(problem_);
    if (mesh_.pin) {
      for (const Corner& corner : problem_.corners) {
        mesh.anchors.push_back(start_state(corner.price));
      }
    } else if (mesh_.first_segment == 0 && grid.crowding == 0) {
      // Sliding the whole mesh could take a power's lowest node below 0.
      const double state = problem_.underlying.initial_state();
      if (mesh.power > 0) {
        mesh.anchors.push_back(state);
      } else {
        mesh.on_node = state;
      }
    }
    if (grid.crowding > 0) {
      const LogRange path = sweep(0);
      const double middle = 0.5 * (path.low + path.high);
      mesh.centre = std::clamp(std::exp(middle), mesh.low, mesh.high);
      // Falls widen the range more than the deviation says.
      const double capped_deviation = std::min(mesh_.deviation, 2.0);
      mesh.width = std::max({grid.crowding * capped_deviation, 0.5 * (path.high - path.low),
                             0.05 * std::min(range.high - middle, 30.0)});
    }
    return mesh;
  }

  const GridProblem& problem_;
  const TimeGrid& time_grid_;
  const Domain& domain_;
  std::size_t last_;
  Mesh mesh_;
};

}  // namespace

double Mesh::offset(const TimeGrid& time_grid, std::size_t segment, double time) const {
  if (!upper_pin) return 0;
  return time_grid[segment].map_at(time).state(0) - time_grid[first_segment].start_map.state(0);
}

double Mesh::stretch(const TimeGrid& time_grid, std::size_t segment, double time) const {
  if (upper_pin) return 1;
  if (pin) {
    return time_grid[segment].map_at(time).state(*pin) /
           time_grid[first_segment].start_map.state(*pin);
  }
  if (motions.empty()) return 1;
  const Motion& motion = motions[segment - first_segment];
  const double moved = motion.start + motion.speed * (time - time_grid[segment].start);
  return moved == 0 ? 1 : std::exp(moved);
}

MeshSequence make_log_meshes(const GridProblem& problem, const TimeGrid& time_grid,
                             const LogGrid& grid) {
  const Domain domain(problem, grid.deviations);
  const double whole = std::max(problem.deviation(problem.maturity()), least_deviation);
  const auto deviation_by = [&](const Segment& segment) {
    constexpr double narrowest = 0.01;
    if (!grid.narrows) return whole;
    return std::max({problem.deviation(segment.end), narrowest * whole, least_deviation});
  };
  const bool has_levels = problem.has_continuous_barrier() || !problem.corners.empty();
  MeshSequence meshes;
  std::size_t last = time_grid.size() - 1;
  for (std::size_t first = last + 1; first-- > 0;) {
    const double deviation = deviation_by(time_grid[last]);
    if (first > 0) {
      const Segment& earlier = time_grid[first - 1];
      const bool moves = earlier.event.fall > 0 || (earlier.event.dividend && has_levels);
      // No round number, lest rounding decide it and a bump change the meshes.
      if (!moves && 3.0007 * deviation_by(earlier) > deviation) continue;
    }
    meshes.push_back(MeshBuilder(problem, time_grid, domain, first, last, deviation).build(grid));
    last = first - 1;
  }
  std::reverse(meshes.begin(), meshes.end());
  return meshes;
}

MeshSequence make_price_mesh(const GridProblem& problem, PriceRange range, int points,
                             bool aligned) {
  Mesh mesh{.nodes = std::vector<double>(points + 1),
            .deviation = problem.deviation(problem.maturity())};
  const double width = range.high - range.low;
  const double spacing = width / points;
  for (int j = 0; j <= points; ++j) mesh.nodes[j] = range.low + width * j / points;
  const Expression* formula = problem.payoff.expression();
  if (formula != nullptr && range.low == 0 && !std::isfinite((*formula)(0)))
    mesh.nodes[0] = 0.25 * spacing;
  const auto align = [&](double price) {
    const double nearest = std::round((price - range.low) / spacing);
    if (nearest > 0 && nearest < points) mesh.nodes[static_cast<int>(nearest)] = price;
  };
  if (aligned && !problem.underlying.has_dividends()) {
    for (const BarrierLevel& barrier : problem.barriers) {
      if (problem.has_continuous_barrier()) align(barrier.level);
    }
    for (const Corner& corner : problem.corners) align(corner.price);
  }
  return {mesh};
}

}  // namespace variate::finite_difference
