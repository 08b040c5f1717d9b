#pragma once

#include <optional>
#include <vector>

#include "market/underlying.hpp"
#include "problem/problem.hpp"
#include "products/payoff.hpp"

namespace variate::finite_difference {

/// The cost of finding the payoff at one price, in steps of one node of a European.
double work_of_payoff(const Payoff& payoff);

struct PriceRange {
  double low;
  double high;
};

/// A one-asset Black-Scholes problem, in the form that a grid reads.
struct Terms {
  /// A peak or jump of an American formula, at which the holder may exercise on touching it.
  struct Corner {
    double price;
    /// The larger of the payoffs on its two sides.
    double value;
  };

  /// A formula's breaks are sought within `range`, or else within reach of the spot.
  explicit Terms(const Problem& problem, std::optional<PriceRange> range = {});

  [[nodiscard]] double maturity() const { return underlying.maturity(); }
  /// The standard deviation of the log state at a time.
  [[nodiscard]] double deviation(double time) const { return std::sqrt(variance.total(time)); }
  [[nodiscard]] bool is_vanilla() const { return payoff.shape() == Payoff::Shape::vanilla; }
  [[nodiscard]] bool has_continuous_barrier() const { return barrier && observations.empty(); }
  [[nodiscard]] bool has_continuous_up_and_out() const {
    return has_continuous_barrier() && barrier->is_up() && knock == Knock::out;
  }
  /// Whether a barrier is breached, counting a node that misses it only by rounding.
  [[nodiscard]] bool is_past_barrier(double price) const;
  /// A vanilla's is not floored at 0, so that an unstable grid keeps its negative values.
  [[nodiscard]] double exercise_value(double price) const;

  Underlying underlying;
  TermStructure variance;
  Payoff payoff;
  double payoff_work;
  bool american;
  std::vector<double> exercise_dates;
  std::optional<BarrierLevel> barrier;
  Knock knock;
  std::vector<double> observations;
  /// The prices within reach at which the payoff has a kink or a jump.
  std::vector<double> breaks;
  /// Those of them at which it jumps.
  std::vector<double> jumps;
  std::vector<Corner> corners;
};

}  // namespace variate::finite_difference
