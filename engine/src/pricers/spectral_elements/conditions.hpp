#pragma once

#include "pricers/spectral_elements/implicit_solver.hpp"
#include "pricers/spectral_elements/rollback.hpp"
#include "pricers/spectral_elements/state_map.hpp"

namespace variate::spectral {

/// The option that may be exercised and, for a knock-in, the contract that is waiting to become it.
struct Layers {
  Values option;
  Values waiting;
};

/// What the contract and the dividends do to the value on the nodes.
class Conditions {
 public:
  /// Keeps references to all three. It notes boundaries and jumps in the outcome.
  Conditions(const Problem& problem, const Discretisation& discretisation, Outcome& outcome);

  [[nodiscard]] const StateMap& states() const { return states_; }
  /// The nodes that are neither an end nor past a continuous barrier.
  [[nodiscard]] NodeRange alive() const { return alive_; }
  /// What an American's exercise pays at each node, or −∞ where it cannot be right. `time` is in
  /// the period between dates that ends at `end`.
  [[nodiscard]] Values obstacle(double time, double end) const;

  /// The values just before the last date, which is maturity.
  [[nodiscard]] Layers at_maturity(const Event& event);
  /// From just after a date to just before it.
  void cross(const Event& event, Layers& layers);

  /// Notes a boundary between this node and the next.
  void note_boundary(int node, double share);

 private:
  using Function = std::function<double(double)>;

  [[nodiscard]] bool is_breached(double x) const { return x <= lower_ || x >= upper_; }
  [[nodiscard]] Function paid_at(const Payoff& payoff, double time, Side side) const;
  [[nodiscard]] Function exercise_at(double time, Side side) const {
    return paid_at(product_.exercise_payoff(), time, side);
  }
  [[nodiscard]] Values exercise_values(double time, Side side) const;
  [[nodiscard]] Function exercised(const Function& held, double time, std::vector<double>& breaks);
  /// `option` is what a knock-in becomes.
  [[nodiscard]] Function observed(const Function& alive, const Function& option, double time,
                                  Side side);
  [[nodiscard]] double rebate_at(double x, const Function& payoff) const;

  const Product& product_;
  const Discretisation& discretisation_;
  const ElementSpace& space_;
  Outcome& outcome_;
  StateMap states_;
  /// The barriers' places, or infinite.
  double lower_ = -HUGE_VAL;
  double upper_ = HUGE_VAL;
  NodeRange alive_;
};

}  // namespace variate::spectral
