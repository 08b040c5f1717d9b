#include "pricers/control/control.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace variate {

CoefficientFit fit_coefficient(std::span<const double> target, std::span<const double> control) {
  const auto count = static_cast<double>(target.size());
  const double target_mean = std::accumulate(target.begin(), target.end(), 0.0) / count;
  const double control_mean = std::accumulate(control.begin(), control.end(), 0.0) / count;
  double target_squares = 0;
  double control_squares = 0;
  double products = 0;
  for (std::size_t index = 0; index < target.size(); ++index) {
    const double y = target[index] - target_mean;
    const double x = control[index] - control_mean;
    target_squares += y * y;
    control_squares += x * x;
    products += x * y;
  }
  const double target_deviation = std::sqrt(target_squares / count);
  const double control_deviation = std::sqrt(control_squares / count);
  // A series that moves by no more than this share of its level is moved by rounding alone.
  constexpr double rounding = 1e-13;
  if (target_deviation <= rounding * std::abs(target_mean)) return {0, 0};
  if (control_deviation <= rounding * std::abs(control_mean)) return {1, 0};
  const double correlation = products / count / target_deviation / control_deviation;
  return {products / control_squares, std::clamp(correlation, -1.0, 1.0)};
}

double supported_coefficient(const CoefficientFit& fit) {
  const double explained = fit.correlation * fit.correlation;
  const double margin = 3 * std::clamp((explained - 0.5) / 0.4, 0.0, 1.0);
  return std::max(std::min(fit.coefficient, 1 + margin), 0 - margin);
}

}  // namespace variate
