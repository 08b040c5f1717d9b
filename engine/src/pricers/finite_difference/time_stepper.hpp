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
  /// See DiffusionOperator::Weights.
  double slide = 0;

  bool operator==(const Step&) const = default;
};

/// The values at the first and last node.
struct Edges {
  double low;
  double high;
};

/// One node's equation in one step: `earlier` times the new values at it and its two neighbours
/// equals `later` times the old ones.
struct NodeEquation {
  Tridiagonal::Row earlier;
  Tridiagonal::Row later;
};

/// The share of a scheme's differences that are taken at the earlier end of its step.
double implicit_share_of(TimeScheme scheme);

/// The time schemes. Each takes values back one step, given an operator. They know nothing of
/// meshes or contracts.
class TimeStepper {
 public:
  /// Forgets the earlier steps. Must precede the first, and follow any other change to the values.
  void restart(std::size_t node_count);

  /// `edges` are the values after the step. `source` is a further term of the equation, per year,
  /// as it is before the step. It may be empty.
  void step(const Step& step, DiffusionOperator& differences, Edges edges, const Obstacle& obstacle,
            Numbers source, std::span<double> values);

  /// That of the last step, if it was by a θ-scheme. Any source is left out.
  [[nodiscard]] std::optional<NodeEquation> equation(const DiffusionOperator& differences,
                                                     int node) const;

 private:
  /// Each step solves (implicit part)·new = (old + explicit part)·values + older·(those before).
  struct Recurrence {
    DiffusionOperator::Weights weights{};
    double old = 0;
    double older = 0;
    /// The weights of the source, and of the one before, which extrapolate it.
    double source = 0;
    double older_source = 0;
  };

  static Recurrence theta_recurrence(const Step& step, const std::optional<Step>& last,
                                     Equations equations);
  static Recurrence bdf2_recurrence(const Step& step, const Step& last);
  void add_source(Numbers source, std::span<double> to);
  void hop(const DiffusionOperator& differences, Edges edges, Numbers floor,
           std::span<double> values);

  Recurrence recurrence_;
  std::optional<Step> last_step_;
  /// Whether the last two steps were alike, so that one more like them has the same recurrence.
  bool repeated_ = false;
  std::vector<double> right_;
  std::vector<double> older_;
  std::vector<double> older_source_;
  int hops_ = 0;
};

}  // namespace variate::finite_difference
