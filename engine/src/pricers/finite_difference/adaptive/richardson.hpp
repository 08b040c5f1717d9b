#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "math/estimate.hpp"

namespace variate::finite_difference {

/// The limit of a series of second-order values, each from a grid twice as fine as the last.
class Richardson {
 public:
  void add(double value) { values_.push_back(value); }

  [[nodiscard]] bool has_bound() const { return values_.size() >= 4; }

  /// The last extrapolated value. An exercise boundary leaves an irregular error that can make two
  /// such values agree by chance, so the bound also counts the change before, at the rate of a
  /// second-order error. Where the changes fall more slowly than that, it sums their series.
  [[nodiscard]] Estimate estimate() const {
    const double last = std::abs(extrapolated(0) - extrapolated(1));
    const double before = std::abs(extrapolated(1) - extrapolated(2));
    const double ratio = std::min(std::abs(change(0)) / (std::abs(change(1)) + 1e-300), 0.85);
    const double safety = 3 * std::max(1.0, ratio / (1 - ratio));
    return {extrapolated(0), safety * std::max(last, before / 4)};
  }

 private:
  /// `age` is 0 for the finest grid.
  [[nodiscard]] double value(std::size_t age) const { return values_[values_.size() - 1 - age]; }
  [[nodiscard]] double change(std::size_t age) const { return value(age) - value(age + 1); }
  [[nodiscard]] double extrapolated(std::size_t age) const { return value(age) + change(age) / 3; }

  std::vector<double> values_;
};

}  // namespace variate::finite_difference
