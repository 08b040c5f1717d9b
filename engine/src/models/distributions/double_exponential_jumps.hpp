#pragma once

#include "models/distributions/distribution.hpp"
#include "models/processes.hpp"

namespace variate {

/// Kou (2002).
class DoubleExponentialJumpDistribution {
 public:
  DoubleExponentialJumpDistribution(const DoubleExponentialJumps& jumps, double time)
      : rises_(jumps.intensity * time * jumps.up_probability),
        falls_(jumps.intensity * time * (1 - jumps.up_probability)),
        up_rate_(jumps.up_rate),
        down_rate_(jumps.down_rate) {}

  [[nodiscard]] Complex exponent(Complex p) const {
    Complex total{};
    if (rises_ > 0) total += rises_ * p / (up_rate_ - p);
    if (falls_ > 0) total -= falls_ * p / (down_rate_ + p);
    return total;
  }

  [[nodiscard]] Cumulants cumulants() const {
    const auto side = [](double count, double scale) {
      return tempered_cumulants(count * scale, 2 * count * scale * scale, scale, -1);
    };
    return sum_of(side(rises_, 1 / up_rate_), side(falls_, -1 / down_rate_));
  }

  [[nodiscard]] MomentLimits moment_limits() const {
    MomentLimits limits;
    if (falls_ > 0) limits.lower = -down_rate_;
    if (rises_ > 0) limits.upper = up_rate_;
    return limits;
  }

 private:
  /// The expected numbers of jumps each way.
  double rises_;
  double falls_;
  double up_rate_;
  double down_rate_;
};

}  // namespace variate
