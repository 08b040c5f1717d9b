#pragma once

#include <vector>

#include "market/underlying.hpp"
#include "problem/problem.hpp"

namespace variate {

/// A portfolio of European options that imitates a barrier option: the "terminal" and
/// "static-hedge" controls. It needs Black-Scholes, with or without curves, and no dividends.
///
/// A lattice values it as it would a knock-out, whatever the barrier's type: it starts from
/// `value(maturity, price)`, and puts `stopped_value` wherever the barrier is breached. No option
/// in it pays before maturity on a path that has not been stopped, so there is nothing else to add.
class BarrierHedge {
 public:
  BarrierHedge(const Problem& problem, const LatticeControl& control);

  /// The closed-form value of the options that expire at or after `time`.
  [[nodiscard]] double value(double time, double price) const;

  /// That of the barrier option's vanilla.
  [[nodiscard]] double vanilla_value(double time, double price) const {
    return option_value(vanilla(), time, price);
  }

  /// What a node past the barrier holds: the value at the barrier's true level if it is monitored
  /// continuously, and otherwise at the node's own price.
  [[nodiscard]] double stopped_value(double time, double price) const {
    return value(time, discrete_ ? price : barrier_.level);
  }

 private:
  /// Pays slope·(S − strike) + cash where sign·(S − strike) is positive, and half that at 0.
  struct GapOption {
    double expiry;
    double sign;
    double strike;
    double slope;
    double cash;
  };

  [[nodiscard]] double option_value(const GapOption& option, double time, double price) const;
  [[nodiscard]] GapOption vanilla() const;
  void match_at_maturity();
  void match_on_barrier(double time, double expiry);
  void match_past_barrier(double time, double next);
  [[nodiscard]] double shortfall(double time, double price) const;

  double maturity_;
  Payoff payoff_;
  BarrierLevel barrier_;
  bool knocks_out_;
  bool discrete_;
  Underlying underlying_;
  TermStructure variance_;
  /// +1 if the barrier is above the spot.
  double outward_;
  /// The latest expiry comes first.
  std::vector<GapOption> options_;
};

}  // namespace variate
