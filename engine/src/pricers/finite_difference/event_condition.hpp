#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "pricers/analytic/european.hpp"
#include "pricers/finite_difference/claim.hpp"
#include "pricers/finite_difference/interpolation.hpp"
#include "pricers/finite_difference/time_grid.hpp"

namespace variate::finite_difference {

/// The jump condition at the event that ends a segment: the value just before a dividend, an
/// observation, an exercise date or the end of a first stage, as a function of the state then.
class EventCondition {
 public:
  /// `later_value` gives the value just after the event, by the state then.
  EventCondition(const GridProblem& problem, const Claim& claim, const Segment& segment,
                 PriceMap map_after, std::function<double(double)> later_value);

  /// The value if it is not exercised. `known` spares a call of `later_value`.
  [[nodiscard]] double held(double state, std::optional<double> known = {}) const;
  /// What exercise gives, or −∞ where a barrier forbids it. At the end of a first stage it is
  /// the other course: to let a compound lapse, or to take a chooser's alternative.
  [[nodiscard]] double exercised(double state) const;
  [[nodiscard]] double operator()(double state) const {
    return allows_exercise_ ? std::max(held(state), exercised(state)) : held(state);
  }

  /// Raises held values to those of exercise, if the event allows it, and marks where it did.
  /// Returns every state at which the result has a kink or a jump.
  std::vector<double> apply_exercise(Numbers states, std::span<double> values,
                                     std::vector<char>& marks) const;

 private:
  [[nodiscard]] double state_after(double state) const {
    return std::max(state - segment_.event.fall, 0.0);
  }
  /// The price at which a barrier is breached, if one is.
  [[nodiscard]] std::optional<double> breach(double state) const;
  [[nodiscard]] bool is_breached_before_exercise(double state) const;
  /// Those that the payoff, the barrier or a fall to 0 leaves.
  [[nodiscard]] std::vector<double> known_breaks() const;

  const GridProblem& problem_;
  const Claim& claim_;
  const Segment& segment_;
  PriceMap before_;
  PriceMap after_;
  std::function<double(double)> later_value_;
  bool at_maturity_;
  bool observed_;
  bool ends_stage_;
  bool allows_exercise_;
  std::optional<EuropeanValue> european_;
};

}  // namespace variate::finite_difference
