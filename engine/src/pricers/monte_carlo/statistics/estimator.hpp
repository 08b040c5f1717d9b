#pragma once

#include <optional>

#include "math/estimate.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/statistics/accumulator.hpp"
#include "pricers/monte_carlo/statistics/run_estimate.hpp"

namespace variate::monte_carlo {

/// Turns an accumulator into a price, its error bar and what may be wrong with them.
class Estimator {
 public:
  /// Keeps references to the problem and the time grid.
  Estimator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  [[nodiscard]] RunEstimate operator()(const Accumulator& sums) const;

 private:
  /// Adds the control to a result, and returns the variance of the price and its degrees of
  /// freedom.
  std::pair<double, double> use_control(const Accumulator& sums, const Moments& samples,
                                        Result& result) const;

  const Problem& problem_;
  MonteCarlo method_;
  const TimeGrid& grid_;
  SampleLayout layout_;
  std::optional<Estimate> exact_;
  bool control_is_target_ = false;
};

}  // namespace variate::monte_carlo
