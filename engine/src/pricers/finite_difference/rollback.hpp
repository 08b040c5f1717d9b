#pragma once

#include <functional>
#include <vector>

#include "pricers/finite_difference/claim.hpp"
#include "pricers/finite_difference/edge_conditions.hpp"
#include "pricers/finite_difference/exercise_condition.hpp"
#include "pricers/finite_difference/jumps/jump_term.hpp"
#include "pricers/finite_difference/mesh/meshes.hpp"
#include "pricers/finite_difference/time_stepper.hpp"

namespace variate::finite_difference {

/// The times, the nodes and the equations of one grid.
struct Discretisation {
  TimeGrid time_grid;
  MeshSequence meshes;
  Equations equations = Equations::fitted;
  /// Whether kinks and jumps are averaged over their cells. The textbook's equations never are.
  bool smooths_breaks = true;
};

/// A claim's values on a grid, on their way from maturity to today. It joins three things that do
/// not know each other: an operator, the scheme that steps it, and the conditions on the values.
///
/// Nodes are numbered from the first that is in use.
class Rollback {
 public:
  /// Called at every time level. At an event it sees the values just before it.
  using Observer = std::function<void(const Rollback&)>;

  /// Keeps references to the problem and the grid.
  Rollback(const GridProblem& problem, const Discretisation& grid, Claim claim,
           Observer observer = {});

  /// Stops at the first time level that is not after `time`, and just after any event there.
  void roll_to(double time);

  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] const PriceMap& price_map() const { return map_; }
  [[nodiscard]] double value_at(double state) const;
  /// What it is worth past a barrier that is monitored now.
  [[nodiscard]] double knocked_value(double state) const {
    return claim_.knocked_value(problem_, time_, state, map_.price(state));
  }
  /// Before any stretch or slide.
  [[nodiscard]] Numbers nodes() const { return live_.of(Numbers(mesh().nodes)); }
  [[nodiscard]] Numbers values() const { return live_.of(Numbers(values_)); }
  /// Empty unless the problem is American.
  [[nodiscard]] Numbers exercise_values() const { return exercise_.obstacle().floor; }
  /// The jumps' term in the equation, per year. Empty if there are none.
  [[nodiscard]] Numbers jump_term() const { return jumps_ ? jumps_->values() : Numbers{}; }
  [[nodiscard]] int last_node() const { return live_.last - live_.first; }
  [[nodiscard]] double price_of(int node) const { return map_.price(state_of(nodes()[node])); }
  [[nodiscard]] int nearest_node(double state) const;

  /// How much of the time between two events has been rolled through.
  [[nodiscard]] double share_of_segment() const {
    return (segment().end - time_) / segment().length();
  }
  [[nodiscard]] bool is_at_event() const { return at_event_; }
  [[nodiscard]] bool can_exercise() const;
  [[nodiscard]] bool is_exercised(int node) const;
  /// Whether the barrier is monitored at this time level.
  [[nodiscard]] bool is_monitored() const;
  /// The number in the whole mesh of the first node in use.
  [[nodiscard]] int first_live_node() const { return live_.first; }
  /// That of the step just taken, for a node between the edges. There is none at an event.
  [[nodiscard]] std::optional<NodeEquation> equation(int node) const {
    return stepper_.equation(operator_, node);
  }
  /// The arithmetic so far, in node steps.
  [[nodiscard]] double work() const { return work_; }

 private:
  [[nodiscard]] const Segment& segment() const { return grid_.time_grid[segment_]; }
  [[nodiscard]] const Mesh& mesh() const { return grid_.meshes[mesh_]; }
  [[nodiscard]] bool is_at_maturity() const { return segment_ == grid_.time_grid.size(); }
  [[nodiscard]] double state_of(double node) const { return stretch_ * node + offset_; }
  [[nodiscard]] double node_of(double state) const { return (state - offset_) / stretch_; }
  /// From a node to its price.
  [[nodiscard]] PriceMap node_map() const { return {map_.scale * stretch_, map_.price(offset_)}; }
  [[nodiscard]] bool is_knocked(double node) const;

  void cross_event();
  void restart();
  void take_step();
  Step advance_time();
  void follow_barriers();
  double edge_value(LinearEdge& edge, Numbers floor);
  /// `knocked` gives the value past a barrier, by state.
  void integrate_jumps(const std::function<double(double)>& knocked);

  const GridProblem& problem_;
  const Discretisation& grid_;
  Claim claim_;
  Observer observer_;

  DiffusionOperator operator_;
  std::optional<JumpTerm> jumps_;
  TimeStepper stepper_;
  ExerciseCondition exercise_;
  LinearEdge low_edge_{true};
  LinearEdge high_edge_{false};

  std::size_t segment_;
  std::size_t mesh_;
  std::size_t run_ = 0;
  int steps_into_run_ = 0;
  /// Whether the segment is used up, so that the event at its start comes next.
  bool segment_done_ = true;
  /// Whether no step has been taken since the last event.
  bool at_event_ = false;
  double time_;
  PriceMap map_;
  double stretch_ = 1;
  double offset_ = 0;
  /// The last step, and what it does to a bond and to a share.
  Step last_step_;
  double discount_ = 1;
  double growth_ = 1;

  /// For every node of the mesh.
  std::vector<double> values_;
  std::vector<char> exercised_at_event_;
  LiveNodes live_;
  /// The variance since the last event that left a kink or a jump.
  double variance_since_break_ = 0;
  double work_ = 0;
};

}  // namespace variate::finite_difference
