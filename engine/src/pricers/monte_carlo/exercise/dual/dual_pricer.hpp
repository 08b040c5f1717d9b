#pragma once

#include "pricers/monte_carlo/exercise/dual/value_approximation.hpp"
#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {

/// Follows an exercise rule, as any path pricer of early exercise does, and builds a martingale
/// beside it. Stopped at exercise, that controls the payoff. Followed to maturity, it bounds what
/// any other rule could gain.
class DualPricer final : public PathPricer {
 public:
  /// Keeps a reference to the time grid.
  DualPricer(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  /// Whether the blocks that follow also measure the gap, which takes many more branches.
  void measure_gap(bool wanted) { measures_gap_ = wanted; }

  /// After the last date: the martingale when the path stopped. Its true mean is 0.
  [[nodiscard]] const Lanes& martingale() const { return stopped_martingale_; }
  /// What hindsight gains over the rule, net of the martingale. It is never negative, and its mean
  /// is at least what the rule loses.
  [[nodiscard]] Lanes gaps() const;

 private:
  /// What one exercise date offered.
  struct Offer {
    /// The chance of coming to hold the option on this date.
    Lanes arrivals;
    /// What stopping pays less the martingale, or −∞ where waiting is surely as good.
    Lanes net_payoffs;
    std::array<bool, block_size> taken;
  };

  void update(int date, const Paths& paths, Generator& generator) override;
  void start();
  void advance_martingale(const ContractValues& values, Lanes& arrivals);
  void decide(int date, const Paths& paths, Offer& offer);

  NestingPlan plan_;
  ValueApproximation approximation_;
  std::optional<BarrierMonitor> monitor_;
  bool knocks_in_;
  double final_rebate_;
  bool measures_gap_ = false;

  Generator branch_stream_{0};
  ContractValues expected_;
  RegressionState state_{};
  std::vector<Offer> offers_;
  /// The chances that a path waits for a knock-in, holds an option that it has not exercised, and
  /// has not been knocked out.
  Lanes waiting_{};
  Lanes holding_{};
  Lanes alive_{};
  /// For one who never exercises: the rebates so far, less the martingale.
  Lanes net_rebates_{};
  Lanes stopped_martingale_{};
};

}  // namespace variate::monte_carlo
