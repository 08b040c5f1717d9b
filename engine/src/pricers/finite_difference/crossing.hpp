#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "pricers/analytic/european.hpp"
#include "pricers/finite_difference/rollback.hpp"

namespace variate::finite_difference {

/// The value just before the date that ends a span, as a function of the state then.
class Crossing {
 public:
  /// `later_value` gives the value just after the date, by the state then.
  Crossing(const Terms& terms, const Claim& claim, const Span& span, PriceMap map_after,
           std::function<double(double)> later_value);

  [[nodiscard]] bool allows_exercise() const { return allows_exercise_; }
  /// The value if it is not exercised. `known` spares a call of `later_value`.
  [[nodiscard]] double held(double state, std::optional<double> known = {}) const;
  /// The best that exercise on this date gives.
  [[nodiscard]] double exercised(double state) const;
  [[nodiscard]] double operator()(double state) const {
    return allows_exercise() ? std::max(held(state), exercised(state)) : held(state);
  }

  /// The states at which the payoff, the barrier or a drop to 0 leaves a kink or a jump.
  [[nodiscard]] std::vector<double> known_breaks() const;

 private:
  const Terms& terms_;
  const Claim& claim_;
  const Span& span_;
  PriceMap before_;
  PriceMap after_;
  std::function<double(double)> later_value_;
  bool at_maturity_;
  bool observed_;
  bool allows_exercise_;
  std::optional<EuropeanValue> european_;
};

}  // namespace variate::finite_difference
