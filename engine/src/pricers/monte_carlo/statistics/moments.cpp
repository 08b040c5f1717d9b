#include "pricers/monte_carlo/statistics/moments.hpp"

#include <algorithm>

namespace variate::monte_carlo {
namespace {

/// Measured from the first value, so that equal values have exactly their own mean.
double mean_of(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += value - values[0];
  return values[0] + sum / values.size();
}

}  // namespace

Moments Moments::of(std::span<const double> targets, std::span<const double> controls) {
  Moments moments{static_cast<double>(targets.size()), mean_of(targets), mean_of(controls)};
  for (std::size_t index = 0; index < targets.size(); ++index) {
    const double y = targets[index] - moments.target;
    const double x = controls[index] - moments.control;
    moments.second[0] += y * y;
    moments.second[1] += y * x;
    moments.second[2] += x * x;
    moments.third[0] += y * y * y;
    moments.third[1] += y * y * x;
    moments.third[2] += x * x * y;
    moments.third[3] += x * x * x;
  }
  return moments;
}

void Moments::merge(const Moments& other) {
  if (other.count == 0) return;
  const double total = count + other.count;
  const double share = other.count / total;
  const double weight = count * share;
  const std::array<double, 2> gap{other.target - target, other.control - control};
  const auto tilt = [&](int power) {
    return (1 - share) * other.second[power] - share * second[power];
  };
  for (int power = 0; power < 4; ++power) {
    // Which of the three factors are the control.
    const int a = power > 0 ? 1 : 0;
    const int b = power > 1 ? 1 : 0;
    const int c = power > 2 ? 1 : 0;
    third[power] += other.third[power] + weight * (1 - 2 * share) * gap[a] * gap[b] * gap[c] +
                    gap[a] * tilt(b + c) + gap[b] * tilt(a + c) + gap[c] * tilt(a + b);
  }
  second[0] += other.second[0] + weight * gap[0] * gap[0];
  second[1] += other.second[1] + weight * gap[0] * gap[1];
  second[2] += other.second[2] + weight * gap[1] * gap[1];
  target += share * gap[0];
  control += share * gap[1];
  count = total;
}

double Moments::squares(double coefficient) const {
  return std::max(second[0] - coefficient * (2 * second[1] - coefficient * second[2]), 0.0);
}

double Moments::cubes(double coefficient) const {
  return third[0] -
         coefficient * (3 * third[1] - coefficient * (3 * third[2] - coefficient * third[3]));
}

}  // namespace variate::monte_carlo
