#pragma once

#include <vector>

#include "math/point_masses.hpp"
#include "problem/problem.hpp"

namespace variate::extremes {

/// The chance that a lookback's observed price ever passes a level, under Black-Scholes with any
/// curves and dividends.
class TouchChance {
 public:
  /// `accuracy` is the error wanted in the chance. Each level of `refinement` raises the order of
  /// the quadrature, and halves the steps on which a curved barrier is taken as straight.
  TouchChance(const Problem& problem, double accuracy, int refinement);

  [[nodiscard]] double operator()(double level) const;

  /// Roughly that of one level. Infinite if some step has no variance.
  [[nodiscard]] double work() const;
  /// The lowest that the price can be.
  [[nodiscard]] double lowest_price() const { return lowest_price_; }
  /// A level so far out that those beyond it add nothing that matters.
  [[nodiscard]] double furthest_level() const;
  [[nodiscard]] double first_deviation() const { return std::sqrt(steps_.front().variance); }

 private:
  /// The maps turn the state, over its forward without dividends, into the price.
  struct Step {
    double variance;
    PriceMap start;
    PriceMap middle;
    PriceMap end;
    /// These three are at the end, and the last two come after any dividend.
    double fall;
    PriceMap after;
    bool is_observed;
  };
  struct Stage;

  [[nodiscard]] double position_of(double level, PriceMap map) const;
  [[nodiscard]] double before_fall(double position, double fall) const;
  [[nodiscard]] std::vector<Stage> stages_for(double level) const;

  /// +1 for the highest price and −1 for the lowest. A position is this times the logarithm of the
  /// state over its forward, so that the barrier is always above.
  double side_;
  double spot_;
  bool is_continuous_;
  /// In deviations.
  double reach_;
  double least_mass_;
  double lowest_price_ = 0;
  QuadratureRule rule_;
  std::vector<Step> steps_;
};

}  // namespace variate::extremes
