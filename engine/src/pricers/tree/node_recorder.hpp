#pragma once

#include <vector>

#include "pricers/tree/claim.hpp"

namespace variate::tree {

/// Keeps enough of an induction to draw its tree and its exercise boundary.
class NodeRecorder {
 public:
  explicit NodeRecorder(const Mesh& mesh);

  /// To be called at every step, from maturity back to today.
  void read(const Claim& claim, int step);
  void write(Recorder& recorder) const;

 private:
  struct Node {
    int step;
    int index;
    double price = 0;
    double value = 0;
    double continuation;
    NodeState state = NodeState::held;
  };
  struct Boundary {
    double time;
    double near;
    double far;
  };

  [[nodiscard]] bool is_among(int step, int count) const;
  [[nodiscard]] bool is_last_before_dividend(int step) const;
  [[nodiscard]] Nodes within(int step, double deviations) const;
  [[nodiscard]] PriceMap prices_at(int step) const;
  void add_nodes(const Claim& claim, int step);
  void add_boundary(const Claim& claim, int step);
  void write_first_step(Recorder& recorder) const;

  const Mesh& mesh_;
  /// The mean node index of each step.
  std::vector<double> means_;
  std::vector<bool> has_boundary_;
  /// Where the first stage ends, or −1.
  int stage_step_ = -1;
  /// A node after a strike is set has a value for each strike, and is not drawn.
  int last_drawn_step_;
  /// Both run backward: from the last step, and from its highest node.
  std::vector<Node> nodes_;
  std::vector<Boundary> boundary_;
};

}  // namespace variate::tree
