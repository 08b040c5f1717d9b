#pragma once

#include <functional>

#include "models/log_return.hpp"

namespace variate::transform {

using Exponent = std::function<Complex(Complex)>;

/// A distribution of X, or a part of one, as the integrals see it. See LogReturn for the meanings.
struct Distribution {
  Exponent exponent;
  /// Only sums along a line need it.
  std::function<double(Complex)> envelope;
  MomentLimits limits;
  /// The size of the terms linear in p that went into the exponent, and so into its rounding.
  double drift = 0;

  /// Keeps a reference to its argument.
  static Distribution of(const LogReturn& log_return) {
    return {[&log_return](Complex p) { return log_return.exponent(p); },
            [&log_return](Complex p) { return log_return.envelope(p); }, log_return.moment_limits(),
            std::abs(log_return.drift_correction())};
  }

  /// Roughly the rounding error of exponent − p·log_strike, in units of ε, for each unit of |p|.
  [[nodiscard]] double phase_noise(double log_strike) const {
    return 4 * (1 + std::abs(log_strike) + drift);
  }
};

}  // namespace variate::transform
