#pragma once

#include <algorithm>
#include <cmath>

#include "tree/mesh.hpp"

namespace variate::tree {

/// Walks forward through a mesh, and says which nodes of each step can affect the price. They
/// number about the square root of the steps, which is most of why large trees are fast.
/// Positions are node indices, with fractions.
class Window {
 public:
  explicit Window(const Mesh& mesh);

  void advance(const Move& move) {
    ++step_;
    middle_ += move.shift;
    mean_ += move.probabilities[1] + 2 * move.probabilities[2];
  }

  /// The logarithm of the state in the middle of the step, as a multiple of today's.
  [[nodiscard]] double middle() const { return middle_; }

  /// Adds the nodes needed to interpolate after the state falls by this multiple of today's.
  void allow_for_drop(double drop);

  /// The nodes that a path has any real chance of reaching.
  [[nodiscard]] Nodes reached() const {
    const double highest = (branches_ - 1) * step_ + margin_;
    if (!prunes_) return {static_cast<int>(lowest_), static_cast<int>(highest)};
    const double spread = spread_after(step_);
    double low = mean_ - spread - step_ * down_tilt_;
    if (drop_step_ >= 0) low = std::min(low, low_after_drop());
    return {static_cast<int>(std::floor(std::max(low, lowest_))),
            static_cast<int>(std::min(mean_ + spread + step_ * up_tilt_ + 1, highest))};
  }

  /// Leaves out the nodes from which a vanilla has no real chance of coming into the money.
  [[nodiscard]] Nodes without_worthless(Nodes nodes) const {
    if (sign_ == 0) return nodes;
    const int left = steps_ - step_;
    const double strike_now = strike_ + step_ * strike_pace_;
    const double strike_at_end = strike_now + left * (strike_pace_ - mean_pace_);
    const double spread = spread_after(left);
    if (sign_ < 0) {
      const double high = std::max(std::max(strike_now, strike_at_end) + spread, mean_ + 3) + 1;
      return {nodes.first, static_cast<int>(std::min<double>(nodes.last, high))};
    }
    const double low = std::min(strike_now, strike_at_end) - spread - left * up_tilt_;
    return {static_cast<int>(std::max<double>(nodes.first, std::min(low, mean_ - 3))), nodes.last};
  }

 private:
  /// By Hoeffding's inequality, which holds however skewed the probabilities are.
  [[nodiscard]] double spread_after(int steps) const { return width_ * std::sqrt(steps) + 1; }
  [[nodiscard]] double position_of(double log_state) const {
    return (log_state - middle_) / spacing_ + 0.5 * (branches_ - 1) * step_;
  }
  [[nodiscard]] double low_after_drop() const;
  void set_tilts(const Setting& setting);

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
  double middle_ = 0;
  double mean_ = 0;
  double lowest_;
  /// The latest drop, and how far under the mean it left the lowest node.
  int drop_step_ = -1;
  double drop_depth_ = 0;

  /// A vanilla's sign, or 0 if no node is known to be worthless. Paces are in nodes a step.
  double sign_ = 0;
  double strike_ = 0;
  double strike_pace_ = 0;
  double mean_pace_ = 0;
};

}  // namespace variate::tree
