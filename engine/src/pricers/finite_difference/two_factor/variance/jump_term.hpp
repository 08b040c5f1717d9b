#pragma once

#include <optional>

#include "pricers/finite_difference/jumps/jump_integral.hpp"
#include "pricers/finite_difference/two_factor/scheme/plane.hpp"

namespace variate::finite_difference::two_factor {

/// The jump integral along every line of constant variance. It is explicit, by the two-step
/// Adams-Bashforth rule (in 't Hout and Toivanen, 2018).
class JumpTerm {
 public:
  /// Keeps a reference to the prices.
  JumpTerm(const Jumps& jumps, Numbers prices)
      : measure_(jump_measure_of(jumps)), prices_(prices) {}

  [[nodiscard]] double compensator() const { return measure_.compensator(); }

  /// For these values, where it is the price less `shift` that jumps.
  const Plane& now(const Plane& values, double shift);
  /// In the middle of the step of this length that starts from these values.
  const Plane& in_step(const Plane& values, double shift, double length);
  /// After a date, earlier steps say nothing of the next.
  void restart() { last_length_ = 0; }

 private:
  JumpMeasure measure_;
  Numbers prices_;
  std::optional<JumpIntegral> integral_;
  double shift_ = 0;
  /// Prices up to the shift cannot occur, and do not jump.
  int first_row_ = 0;
  Plane latest_;
  Plane earlier_;
  double last_length_ = 0;
};

}  // namespace variate::finite_difference::two_factor
