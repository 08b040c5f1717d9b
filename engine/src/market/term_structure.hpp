#pragma once

#include <vector>

#include "variate/market.hpp"

namespace variate {

/// A rate per year that is flat between knots: a forward interest rate, yield or variance.
class TermStructure {
 public:
  static TermStructure of_rates(const Curve& zero_rates) { return {zero_rates, false}; }
  static TermStructure of_variance(const Curve& volatilities) { return {volatilities, true}; }

  /// The integral from today. Before today the first rate applies.
  [[nodiscard]] double total(double time) const {
    return knots_.empty() ? last_rate_ * time : total_on_curve(time);
  }
  [[nodiscard]] double total(double from, double to) const {
    return knots_.empty() ? last_rate_ * (to - from) : total(to) - total(from);
  }
  /// The mean rate over a period, or the rate just after `from` if the period is empty.
  [[nodiscard]] double average(double from, double to) const;
  /// The rate just after `time`.
  [[nodiscard]] double rate_at(double time) const;
  /// The first time at which the total reaches `amount`. The rates must not be negative.
  [[nodiscard]] double time_of_total(double amount) const;

  /// The times before `end` at which the rate changes.
  [[nodiscard]] std::vector<double> changes_before(double end) const;
  [[nodiscard]] bool is_flat_until(double end) const {
    return knots_.empty() || knots_.front().time >= end;
  }

 private:
  /// `rate` applies up to `time`, by when it has added up to `total`.
  struct Knot {
    double time;
    double total;
    double rate;
  };

  TermStructure(const Curve& curve, bool squared);
  [[nodiscard]] double total_on_curve(double time) const;
  [[nodiscard]] std::vector<Knot>::const_iterator knot_after(double time) const;

  std::vector<Knot> knots_;
  double last_rate_ = 0;
};

}  // namespace variate
