#pragma once

#include <vector>

#include "pricers/analytic/transform/distribution.hpp"
#include "problem/fixings.hpp"

namespace variate::transform {

/// X = ln(Y/E[Y]), where Y is a geometric average. With a floating strike, Y is the average over
/// the final price, and the asset is the numeraire.
///
/// ln Y is a weighted sum of the returns between fixings. Under a Lévy model its exponent is then a
/// sum too (Fusai and Meucci, 2008), and under Heston's a recursion (Kim, Kim, Kim and Wee, 2016).
class LogAverage {
 public:
  LogAverage(const Problem& problem, const WeightedFixings& fixings);

  /// ln E[Y].
  [[nodiscard]] double log_mean() const { return log_mean_; }
  [[nodiscard]] int periods() const { return static_cast<int>(periods_.size()); }
  /// Whether the exponent may be followed off the line Re p = ½.
  [[nodiscard]] bool has_contours() const {
    return !variance_ && yearly_.normal_jumps().count == 0;
  }
  /// Keeps a reference to this.
  [[nodiscard]] Distribution distribution() const;

 private:
  struct Period {
    double length;
    /// The weight of the period's return in ln Y.
    double share;
  };

  [[nodiscard]] Complex power_of(const Period& period, Complex p) const {
    return numeraire_power_ + period.share * p;
  }
  [[nodiscard]] Complex exponent(Complex p) const;
  [[nodiscard]] double envelope(Complex p) const;
  [[nodiscard]] Complex variance_exponent(Complex p) const;
  [[nodiscard]] MomentLimits moment_limits() const;

  /// The part of a year's return that is independent of the past.
  LogReturn yearly_;
  std::optional<SquareRootVariance> variance_;
  double numeraire_power_;
  double maturity_;
  std::vector<Period> periods_;
  double convexity_ = 0;
  double log_mean_ = 0;
};

}  // namespace variate::transform
