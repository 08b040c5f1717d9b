#pragma once

#include <optional>
#include <span>
#include <vector>

#include "pricers/finite_difference/diffusion_operator.hpp"
#include "pricers/finite_difference/time_grid.hpp"

namespace variate::finite_difference {

/// What accrues over one step. The drift is measured against the nodes' own motion.
struct Step {
  TimeScheme scheme = TimeScheme::implicit;
  double length = 0;
  double interest = 0;
  double drift = 0;
  double variance = 0;

  bool operator==(const Step&) const = default;
};

/// The values at the first and last node.
struct Edges {
  double low;
  double high;
};

/// The share of a scheme's differences that are taken at the earlier end of its step.
double implicit_share_of(TimeScheme scheme);

/// The time schemes. Each takes values back one step, given an operator. They know nothing of
/// meshes or contracts.
class TimeStepper {
 public:
  /// Forgets the earlier steps. Must precede the first, and follow any other change to the values.
  void restart(std::size_t node_count);

  /// `edges` are the values after the step.
  void step(const Step& step, DiffusionOperator& differences, Edges edges, const Obstacle& obstacle,
            std::span<double> values);

 private:
  /// Each step solves (implicit part)·new = (old + explicit part)·values + older·(those before).
  struct Recurrence {
    DiffusionOperator::Weights weights{};
    double old = 0;
    double older = 0;
  };

  static Recurrence theta_recurrence(const Step& step, Equations equations);
  static Recurrence bdf2_recurrence(const Step& step, const Step& last);
  void hop(const DiffusionOperator& differences, Edges edges, Numbers floor,
           std::span<double> values);

  Recurrence recurrence_;
  std::optional<Step> last_step_;
  /// Whether the last two steps were alike, so that one more like them has the same recurrence.
  bool repeated_ = false;
  std::vector<double> right_;
  std::vector<double> older_;
  int hops_ = 0;
};

}  // namespace variate::finite_difference
