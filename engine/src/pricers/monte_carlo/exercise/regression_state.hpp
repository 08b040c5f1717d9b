#pragma once

#include <vector>

#include "pricers/monte_carlo/path_pricers/price_path.hpp"
#include "products/payoff.hpp"

namespace variate::monte_carlo {

/// What the holder knows on an exercise date, for a block of paths.
struct RegressionState {
  /// The price, or a basket's combination.
  Lanes price;
  /// What exercising pays, discounted to today.
  Lanes payoff;
  /// A second coordinate of the state: the volatility where that is random, the runner-up of a best
  /// or worst of several assets, and the size of a sum's risk. Otherwise zero.
  Lanes other;
  /// The payoff, less that on the forward to the next exercise date: interest won, yield lost.
  Lanes gain;
};

class RegressionStateReader {
 public:
  RegressionStateReader(const Problem& problem, const TimeGrid& grid);

  void read(int date, const Paths& paths, PricePath& price_path, RegressionState& state) const;

  /// False where waiting is certainly as good. A convex payoff is worth at least its value on the
  /// forward (Jensen), so it needs a gain.
  [[nodiscard]] bool may_exercise(int date, const RegressionState& state, int lane) const {
    if (!convex_[date]) return state.payoff[lane] > 0 || can_be_negative_;
    return state.payoff[lane] > 0 && state.gain[lane] > 0;
  }
  /// Tells the reader that a formula can cost its holder, so that stopping for nothing may be best.
  void allow_negative_payoffs() { can_be_negative_ = true; }

 private:
  void read_other_assets(int date, const PricePath& price_path, Lanes& other) const;

  Payoff payoff_;
  Combine combine_ = Combine::sum;
  bool random_variance_;
  bool can_be_negative_ = false;
  std::vector<double> volatilities_;
  std::vector<int> next_chance_;
  /// For each date, whether what the next chance pays is convex in martingales.
  std::vector<bool> convex_;
};

}  // namespace variate::monte_carlo
