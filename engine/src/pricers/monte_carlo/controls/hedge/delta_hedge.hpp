#pragma once

#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {

/// The discounted gains of holding an approximate delta from each date to the next, until the
/// target is exercised (Clewlow and Carverhill 1994). Each holding is fixed before a move of a
/// martingale, so their mean is 0 however poor the delta.
class DeltaHedge : public PathPricer {
 public:
  /// Keeps references to the time grid and the target.
  DeltaHedge(const Problem& problem, const TimeGrid& grid, const PathPricer& target);

 protected:
  /// Called on every date but the last. It sets each asset's exposure: the discounted worth of the
  /// shares to hold, which is the slope of the value in the logarithm of that asset's price.
  virtual void set_exposures(int date, const Paths& paths, Generator& generator,
                             std::vector<Lanes>& exposures) = 0;

  QuickExp exp_;

 private:
  void update(int date, const Paths& paths, Generator& generator) final;

  const PathPricer& target_;
  /// Where the jumps of two steps come together, the price is a martingale only over both.
  std::vector<bool> rebalances_;
  std::vector<Lanes> wanted_;
  std::vector<Lanes> held_;
  std::vector<Lanes> log_growth_when_bought_;
};

/// The variance of the log price over the step that ends on each date, were the volatility certain.
std::vector<double> mean_step_variances(const Problem& problem, const TimeGrid& grid);

PathPricerPointer delta_hedge_pricer(const Problem& problem, const TimeGrid& grid,
                                     const PathPricer& target);

/// For one asset, and neither an average nor an extreme.
PathPricerPointer tabulated_hedge(const Problem& problem, const TimeGrid& grid,
                                  const PathPricer& target);

}  // namespace variate::monte_carlo
