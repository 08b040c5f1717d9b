#pragma once

#include <vector>

#include "models/log_return.hpp"
#include "problem/extreme.hpp"
#include "problem/periods.hpp"

namespace variate::extremes {

/// The distribution of a Lévy model's discretely observed extreme, on an even grid.
class ReflectedWalk {
 public:
  /// How far the grid reaches above and below 0.
  struct Span {
    double above;
    double below;
  };

  explicit ReflectedWalk(const Problem& problem);

  /// What the walk leaves out of this span is worth under `share` of the spot.
  [[nodiscard]] Span span_for(double share) const;
  /// The work for each point of the grid.
  [[nodiscard]] double work_per_point() const;

  /// The mean distance by which the extreme passes the claim's level. Where one period's density is
  /// smooth at 0 on the scale of the grid, the error is a series in even powers of the spacing.
  /// The error given is what it may cost where it is not.
  [[nodiscard]] Estimate excess(Span span, int points) const;

 private:
  /// ln E[e^(p·side·R)] for a period's log return R.
  [[nodiscard]] Complex exponent(const Period& period, Complex p) const;

  ExtremeClaim claim_;
  double spot_;
  LogReturn yearly_;
  std::vector<Period> periods_;
  /// Masses are held times e^(tilt·W), so that the highest price's weight does not magnify noise.
  double tilt_;
};

}  // namespace variate::extremes
