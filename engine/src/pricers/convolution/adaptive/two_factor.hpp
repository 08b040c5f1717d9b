#pragma once

#include "pricers/convolution/adaptive/second_factor.hpp"

namespace variate::convolution {

/// An arithmetic Asian under Heston's or Bates's model, or under Black-Scholes with "spot"
/// dividends, on a grid of the nested sum by a second factor.
class TwoFactorSum {
 public:
  struct Spans {
    Range sum;
    FactorSpan factor;
  };

  /// Keeps a reference to the problem. `level` is `fixings_of`'s.
  TwoFactorSum(const Problem& problem, int level);

  [[nodiscard]] const NestedSum& sum() const { return sum_; }
  [[nodiscard]] bool has_time_value() const;
  /// Each is left with about this chance.
  [[nodiscard]] Spans spans_for(double chance) const;
  [[nodiscard]] double work(int points, int nodes) const;

  /// The option's value, with `capped_from_series`'s error. The grid is not used if the sum has no
  /// time value.
  [[nodiscard]] Estimate value(const Spans& spans, int points, int nodes) const;

 private:
  /// What happens in turn, in the recursion's own order.
  struct Stage {
    double clock = 0;
    /// False before a floating strike's first term, when there is no sum yet.
    bool has_sum = true;
    /// A "spot" dividend, as a share of the forward without dividends.
    double fall = 0;
    /// A fixing's NestedSum::random_share, or 0.
    double share = 0;
  };

  /// The grid's value of the option that is a put on the sum.
  [[nodiscard]] Estimate put_on_sum(const Spans& spans, int points, int nodes) const;
  /// The value of the average less the strike, fixed or floating.
  [[nodiscard]] double forward_value() const;

  const Problem& problem_;
  WeightedFixings fixings_;
  NestedSum sum_;
  std::vector<Stage> stages_;
};

}  // namespace variate::convolution
