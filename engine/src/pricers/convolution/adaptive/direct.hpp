#pragma once

#include <optional>
#include <vector>

#include "math/estimate.hpp"
#include "pricers/convolution/nested_sum.hpp"

namespace variate::convolution {

/// E[min(B, strike)] for lognormal returns, by the trapezoid rule on each period's normal density.
/// The error is a proven remainder, so one pass is enough.
class DirectQuadrature {
 public:
  /// Empty where the pass would cost too much: when some period has far less variance than those
  /// after it, or an enormous variance.
  static std::optional<DirectQuadrature> plan(const NestedSum& sum, double tolerance);

  /// For the planned sum or one very near it. A sum that differs from the last only in its strike
  /// and first period reuses the pass.
  Estimate capped_mean(const NestedSum& sum);

 private:
  explicit DirectQuadrature(double error_share) : error_share_(error_share) {}

  void pass_over_later_periods(const NestedSum& sum);

  /// The probability that each period may misplace.
  double error_share_;
  std::vector<Period> periods_;
  /// The distribution of ln(B/U₁).
  std::vector<double> positions_;
  std::vector<double> masses_;
  double misplaced_ = 0;
  double roundings_ = 0;
};

}  // namespace variate::convolution
