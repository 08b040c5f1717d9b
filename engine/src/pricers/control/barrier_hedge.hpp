#pragma once

#include <vector>

#include "market/underlying.hpp"
#include "problem/problem.hpp"

namespace variate {

/// In the logarithm of the price. The product must have a barrier.
inline const BarrierLevel& nearest_barrier(const Product& product, double price) {
  const BarrierLevel& lowest = product.barriers.front();
  const BarrierLevel& highest = product.barriers.back();
  return price / lowest.level < highest.level / price ? lowest : highest;
}

/// Whether a barrier can be breached at maturity.
inline bool observes_maturity(const Product& product) {
  return product.observations.empty() || product.observations.back() == product.maturity;
}

/// A portfolio of European options that imitates a barrier option: the "terminal" and
/// "static-hedge" controls. It needs Black-Scholes, with or without curves, and no dividends. Of
/// early exercise it imitates only an American knock-out's at the breach.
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
    return value(time, discrete_ ? price : nearest_barrier(product_, price).level);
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
  void add_vanilla_past(const BarrierLevel& barrier, double strike, double amount);
  void match_at_maturity(const BarrierLevel& barrier);
  void match_just_before_maturity(const BarrierLevel& barrier);
  void match_on_barriers(double time, double expiry);
  void match_past_barrier(const BarrierLevel& barrier, double time, double next);
  [[nodiscard]] double shortfall(const BarrierLevel& barrier, double time, double price) const;

  Product product_;
  bool knocks_out_;
  bool discrete_;
  Underlying underlying_;
  TermStructure variance_;
  /// The latest expiry comes first.
  std::vector<GapOption> options_;
};

}  // namespace variate
