#pragma once

#include <array>

namespace variate::monte_carlo {

/// The central moments of a target and one control, to the third. JointMoments gathers them.
struct Moments {
  /// The sum of squares of target − coefficient·control about its mean.
  [[nodiscard]] double squares(double coefficient) const;
  [[nodiscard]] double cubes(double coefficient) const;

  [[nodiscard]] bool target_varies() const { return exceeds_rounding(second[0], target); }
  [[nodiscard]] bool control_varies() const { return exceeds_rounding(second[2], control); }

  double count = 0;
  double target = 0;
  double control = 0;
  // Sums of products of deviations from those means, indexed by the power of the control.
  std::array<double, 3> second{};
  std::array<double, 4> third{};

 private:
  [[nodiscard]] bool exceeds_rounding(double sum_of_squares, double mean) const {
    return sum_of_squares > 1e-28 * count * mean * mean;
  }
};

}  // namespace variate::monte_carlo
