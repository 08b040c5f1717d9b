#pragma once

#include <optional>

#include "math/estimate.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/statistics/reading.hpp"
#include "pricers/monte_carlo/statistics/tally.hpp"

namespace variate::monte_carlo {

/// Turns a tally into a price, its error bar and what may be wrong with them.
class Estimator {
 public:
  /// Keeps references to the problem and the timeline.
  Estimator(const Problem& problem, const MonteCarlo& method, const Timeline& timeline);

  [[nodiscard]] Reading operator()(const Tally& tally) const;

 private:
  /// Adds the control to a result, and returns the variance of the price and its degrees of
  /// freedom.
  std::pair<double, double> use_control(const Moments& samples, Result& result) const;

  const Problem& problem_;
  MonteCarlo method_;
  const Timeline& timeline_;
  Layout layout_;
  std::optional<Estimate> exact_;
  bool control_is_target_ = false;
};

}  // namespace variate::monte_carlo
