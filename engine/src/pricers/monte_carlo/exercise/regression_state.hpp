#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/price_path.hpp"
#include "products/payoff.hpp"

namespace variate::monte_carlo {

/// What the holder knows on an exercise date, for a block of paths.
struct RegressionState {
  /// The price, or a basket's combination.
  Lanes price;
  /// What exercise pays, or the product at maturity, discounted to today.
  Lanes payoff;
  /// The volatility where that is random, the runner-up of a best or worst of several assets, and
  /// the size of a sum's risk. Otherwise zero.
  Lanes second_factor;
  /// The payoff, less that on the forward to the next exercise date: interest won, yield lost.
  Lanes carry;
};

class RegressionStateReader {
 public:
  RegressionStateReader(const Problem& problem, const TimeGrid& grid);

  /// The price path must just have been read.
  void read(int date, const Paths& paths, const PricePath& price_path,
            RegressionState& state) const;
  /// What stopping on a date pays, undiscounted.
  [[nodiscard]] double payoff(int date, double price) const {
    if (date < last_ || !final_payoff_) return exercise_payoff_(price);
    return american_ ? std::max((*final_payoff_)(price), exercise_payoff_(price))
                     : (*final_payoff_)(price);
  }

  /// False where waiting is certainly as good. A convex payoff is worth at least its value on the
  /// forward (Jensen's inequality), so it needs a carry that is more than rounding.
  [[nodiscard]] bool may_exercise(int date, const RegressionState& state, int lane) const {
    if (!(state.payoff[lane] > 0 || can_be_negative_)) return false;
    return !convex_[date] || state.carry[lane] > 1e-13 * std::abs(state.payoff[lane]);
  }
  /// Tells the reader that a formula can cost its holder, so that stopping for nothing may be best.
  void allow_negative_payoffs() { can_be_negative_ = true; }

 private:
  void read_other_assets(int date, const PricePath& price_path, Lanes& other) const;

  Payoff exercise_payoff_;
  /// Only where it differs.
  std::optional<Payoff> final_payoff_;
  bool american_;
  int last_;
  Combine combine_ = Combine::sum;
  bool random_variance_;
  bool can_be_negative_ = false;
  std::vector<double> volatilities_;
  std::vector<int> next_exercise_;
  /// For each date, whether what the next exercise date pays is convex in martingales.
  std::vector<bool> convex_;
};

}  // namespace variate::monte_carlo
