#pragma once

#include <algorithm>
#include <numbers>
#include <vector>

#include "pricers/tree/branching.hpp"
#include "pricers/tree/time_grid.hpp"

namespace variate::tree {

/// Nodes `first` to `last` of one step, which is none if `first` is the greater.
struct Nodes {
  int first;
  int last;

  [[nodiscard]] bool contains(int node) const { return node >= first && node <= last; }
  [[nodiscard]] int nearest(int node) const { return std::max(first, std::min(node, last)); }
  [[nodiscard]] Nodes including(Nodes more) const {
    return {std::min(first, more.first), std::max(last, more.last)};
  }
};

/// Paths that stray by more deviations than this have a chance of about 1e-15.
inline constexpr double truncation_deviations = 8;

/// A bound on the standard deviation of one step's change of node index.
constexpr double index_deviation(int branches) {
  return branches == 2 ? 0.5 : std::numbers::inv_sqrt3;
}

/// The nodes of a tree with one factor. Node j of one step leads to nodes j to
/// j + branches − 1 of the next. An index under 0 is for an early start or a "spot" dividend.
class Mesh {
 public:
  Mesh(const Inputs& inputs, const Tree& method, int steps);

  [[nodiscard]] const Inputs& inputs() const { return inputs_; }
  [[nodiscard]] const Branching& branching() const { return branching_; }
  [[nodiscard]] int branches() const { return branching_.branches(); }
  [[nodiscard]] int steps() const { return steps_; }
  [[nodiscard]] double time(int step) const { return times_[step]; }
  [[nodiscard]] const std::vector<EventOnStep>& events() const { return events_; }

  /// Whether every probability lies in [0, 1].
  [[nodiscard]] bool has_valid_probabilities() const { return valid_probabilities_; }
  /// Whether today has nodes −1 to 1, as if the tree had started earlier. A "spot" dividend
  /// is interpolated from those nodes too, so this must not depend on whether Greeks are wanted.
  [[nodiscard]] bool starts_early() const { return starts_early_; }
  /// Whether the last step is by Black-Scholes.
  [[nodiscard]] bool is_smoothed() const { return smoothed_; }
  /// Whether the last step is by Black-Scholes or on a finer mesh.
  [[nodiscard]] bool is_refined() const { return refined_; }
  /// Whether the nodes after `step` carry on from today's with no date or dividend between.
  [[nodiscard]] bool has_no_events_until(int step) const;

  /// The nodes that can affect the price. The value of any other is taken from the nearest.
  [[nodiscard]] Nodes nodes(int step) const { return rows_[step].nodes; }
  /// The nodes of all the steps.
  [[nodiscard]] Nodes all_nodes() const { return all_nodes_; }
  [[nodiscard]] const Move& move(int step) const { return moves_[step & step_mask_]; }
  /// The discounted probabilities of the branches that leave a step.
  [[nodiscard]] const PerBranch& weights(int step) const { return weights_[step & step_mask_]; }

  /// A node's state is base(step)·ratios(step)[node], so no step takes an exponential.
  [[nodiscard]] double base(int step) const { return rows_[step].base; }
  [[nodiscard]] const double* ratios(int step) const {
    return ratios_.data() + (ratio_origin_ - pivot(step));
  }
  [[nodiscard]] double state(int step, int node) const { return base(step) * ratios(step)[node]; }

 private:
  struct Row {
    double base;
    Nodes nodes;
  };

  /// The node at, or just under, the middle of a step.
  [[nodiscard]] int pivot(int step) const { return (branches() - 1) * step >> 1; }
  void set_weights();
  void set_bases();
  void set_nodes();
  void join_nodes(int from, int to);
  void set_ratios(Nodes rungs);

  const Inputs& inputs_;
  int steps_;
  Branching branching_;
  bool smoothed_;
  bool refined_;
  bool valid_probabilities_ = true;
  bool starts_early_ = false;
  TimeGrid times_;
  std::vector<EventOnStep> events_;
  /// One move for each step, or with a mask of 0 one for all.
  int step_mask_ = 0;
  std::vector<Move> moves_;
  std::vector<PerBranch> weights_;
  std::vector<Row> rows_;
  Nodes all_nodes_{};
  /// The powers of the ratio between neighbouring states.
  std::vector<double> ratios_;
  int ratio_origin_ = 0;
};

}  // namespace variate::tree
