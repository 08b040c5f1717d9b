#pragma once

#include "models/black_scholes.hpp"

namespace variate {

/// Kou (2002).
class KouLaw {
 public:
  static constexpr bool independent_increments = true;

  KouLaw(const Kou& model, double time)
      : diffusion_(model.volatility, time),
        rises_(model.jump_rate * time * model.up_probability),
        falls_(model.jump_rate * time * (1 - model.up_probability)),
        up_rate_(model.up_rate),
        down_rate_(model.down_rate) {}

  [[nodiscard]] Complex exponent(Complex p) const {
    Complex total = diffusion_.exponent(p);
    if (rises_ > 0) total += rises_ * p / (up_rate_ - p);
    if (falls_ > 0) total -= falls_ * p / (down_rate_ + p);
    return total;
  }

  [[nodiscard]] Complex volatility_slope(Complex p) const { return diffusion_.volatility_slope(p); }

  [[nodiscard]] Cumulants cumulants() const {
    const auto side = [](double count, double scale) {
      return tempered_cumulants(count * scale, 2 * count * scale * scale, scale, -1);
    };
    return sum_of(diffusion_.cumulants(),
                  sum_of(side(rises_, 1 / up_rate_), side(falls_, -1 / down_rate_)));
  }

  [[nodiscard]] MomentLimits moment_limits() const {
    MomentLimits limits;
    if (falls_ > 0) limits.lower = -down_rate_;
    if (rises_ > 0) limits.upper = up_rate_;
    return limits;
  }

 private:
  BlackScholesLaw diffusion_;
  /// The expected numbers of jumps each way.
  double rises_;
  double falls_;
  double up_rate_;
  double down_rate_;
};

}  // namespace variate
