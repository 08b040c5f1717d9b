#pragma once

#include <cmath>

#include "pricers/tree/mesh.hpp"

namespace variate::tree {

/// Walks forward through a mesh, and says which nodes of each step can affect the price. They
/// number about the square root of the steps, which is most of why large trees are fast.
/// Positions are node indices, with fractions.
class Truncation {
 public:
  explicit Truncation(const Mesh& mesh);

  /// By this many like steps.
  void advance(const Move& move, int count);

  /// Adds the nodes needed to interpolate after the state falls by this much.
  void allow_for_cash_dividend(double fall);

  /// The nodes that a path has any real chance of reaching.
  [[nodiscard]] Nodes reached() const;

  /// Leaves out the nodes from which a vanilla has no real chance of coming into the money.
  [[nodiscard]] Nodes without_worthless(Nodes nodes) const;

 private:
  /// By Hoeffding's inequality, which holds however skewed the probabilities are.
  [[nodiscard]] double half_width_after(int steps) const { return width_ * std::sqrt(steps) + 1; }
  [[nodiscard]] double position_of(double log_state) const {
    return (log_state - middle_) / spacing_ + 0.5 * (branches_ - 1) * step_;
  }
  [[nodiscard]] double low_after_dividend() const;
  void set_tilts(const Inputs& inputs);

  double start_;
  int steps_;
  int branches_;
  double spacing_;
  double width_;
  int margin_;
  bool prunes_;
  /// How far each step moves the paths that carry the value, for a payoff that grows that way.
  double down_tilt_ = 0;
  double up_tilt_ = 0;

  int step_ = 0;
  /// The logarithm of the state in the middle of the step, as a multiple of today's.
  double middle_ = 0;
  double mean_ = 0;
  double lowest_;
  /// The step of the latest "spot" dividend, and how far under the mean it left the lowest node.
  int dividend_step_ = -1;
  double dividend_depth_ = 0;

  /// A vanilla's sign, or 0 if no node is known to be worthless. Drifts are in nodes a step.
  double sign_ = 0;
  double strike_ = 0;
  double strike_drift_ = 0;
  double mean_drift_ = 0;
};

}  // namespace variate::tree
