#pragma once

#include "models/distributions/distribution.hpp"
#include "models/processes.hpp"

namespace variate {

/// Carr, Geman, Madan and Yor (2002): c·Γ(−y)·((m − p)^y − m^y + (g + p)^y − g^y) a year.
///
/// Γ(−y) has poles at y = 0 and 1, and each is cancelled by hand on its own side of y = ½. From ½
/// up that takes a multiple of p out of the exponent, so there the distribution is centred on 0.
class TemperedStableDistribution {
 public:
  TemperedStableDistribution(const TemperedStableJumps& jumps, double time)
      : y_(jumps.y),
        rises_(side_of(jumps, time, jumps.m)),
        falls_(side_of(jumps, time, -jumps.g)) {}

  [[nodiscard]] Complex exponent(Complex p) const {
    if (rises_.weight == 0 && falls_.weight == 0) return {};
    return rises_.weight * shape(p / rises_.limit) + falls_.weight * shape(p / falls_.limit);
  }

  /// Below y = −1 the jumps have a most likely size, and the exponent ripples.
  [[nodiscard]] double envelope(Complex p) const {
    if (y_ >= -1 || rises_.weight == 0) return exponent(p).re;
    const auto of_side = [&](const Side& side) {
      return side.weight * std::expm1(y_ * log1p(-p / side.limit).re) / (y_ * (y_ - 1));
    };
    return of_side(rises_) + of_side(falls_);
  }

  [[nodiscard]] Cumulants cumulants() const {
    const auto of_side = [this](const Side& side) {
      const double scale = 1 / side.limit;
      const double mean = is_centred() ? 0 : side.weight * scale / (1 - y_);
      return tempered_cumulants(mean, side.weight * scale * scale, scale, y_);
    };
    return sum_of(of_side(rises_), of_side(falls_));
  }

  [[nodiscard]] MomentLimits moment_limits() const {
    return rises_.weight > 0 ? MomentLimits{falls_.limit, rises_.limit} : MomentLimits{};
  }

 private:
  /// The jumps of one sign.
  struct Side {
    double limit;
    double weight;
  };

  static Side side_of(const TemperedStableJumps& jumps, double time, double limit) {
    return {limit, jumps.c * time * std::tgamma(2 - jumps.y) * std::pow(std::abs(limit), jumps.y)};
  }

  [[nodiscard]] bool is_centred() const { return y_ >= 0.5; }

  /// ((1 − x)^y − 1)/(y(y − 1)), less its linear term if centred.
  [[nodiscard]] Complex shape(Complex x) const {
    if (is_centred() && norm(x) < 1e-4) {
      Complex series = 1;
      for (int order = 9; order >= 2; --order) series = 1 + (order - y_) / (order + 1) * x * series;
      return 0.5 * x * x * series;
    }
    const Complex logarithm = log1p(-x);
    if (is_centred()) return ((1 - x) * logarithm * exprel((y_ - 1) * logarithm) + x) / y_;
    return logarithm * exprel(y_ * logarithm) / (y_ - 1);
  }

  double y_;
  Side rises_;
  Side falls_;
};

}  // namespace variate
