#pragma once

#include <vector>

#include "pricers/monte_carlo/controls/conditional.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/statistics/accumulator.hpp"
#include "pricers/monte_carlo/statistics/control_fit.hpp"
#include "pricers/monte_carlo/statistics/run_estimate.hpp"

namespace variate::monte_carlo {

/// Turns an accumulator into a price, its error bar and what may be wrong with them.
class Estimator {
 public:
  /// Keeps references to the problem and the time grid.
  Estimator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  [[nodiscard]] RunEstimate operator()(const Accumulator& sums) const;

 private:
  /// A fit's variance, raised to the floor that theory puts under the conditional control's.
  [[nodiscard]] double floored_variance(const Accumulator& sums, const ControlFit& fit) const;
  /// Half the 95% interval. `variance` is the sampled one, raised to any floor.
  [[nodiscard]] double error_of(const JointMoments& samples, const ControlFit& fit,
                                double sampled_variance, double variance) const;
  [[nodiscard]] ControlFit fit_controls(const Accumulator& sums, const JointMoments& samples) const;
  /// Moves a result's price by the controls, and says how.
  void apply_controls(const JointMoments& samples, const ControlFit& fit, Result& result) const;
  /// The controls as one, for the diagnostics.
  [[nodiscard]] JointControl join_controls(const Accumulator& sums, const ControlFit& fit) const;

  const Problem& problem_;
  MonteCarlo method_;
  const TimeGrid& grid_;
  SampleLayout layout_;
  std::vector<double> exact_values_;
  std::vector<double> exact_errors_;
  /// A control that is the target itself.
  std::optional<std::size_t> perfect_control_;
  /// The conditional control, where its edge is known.
  std::optional<std::size_t> edged_control_;
  ConditionalEdge edge_;
};

/// One for each of the result's controls, whether it has one or a list.
std::vector<double> coefficients_of(const Result& result);

}  // namespace variate::monte_carlo
