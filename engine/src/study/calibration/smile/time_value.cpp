#include "study/calibration/smile/time_value.hpp"

#include "math/inverse_black.hpp"
#include "pricers/analytic/black.hpp"

namespace variate::calibration {

double time_value(double log_strike, double deviation) {
  const double root = std::exp(0.5 * std::abs(log_strike));
  return black(1, 1 / root, root, deviation);
}

double log_vega(double log_strike, double deviation) {
  const double z = log_strike / deviation;
  return std::log(inverse_root_two_pi) - 0.5 * z * z - 0.125 * deviation * deviation;
}

double deviation_of_log_time_value(double log_strike, double log_value) {
  const double distance = std::abs(log_strike);
  const double log_share = log_value + 0.5 * distance;
  if (!(log_share < -600)) {
    return implied_deviation(1, 1, std::exp(distance), std::min(std::exp(log_share), 1 - 1e-15));
  }
  // With y = −d1, the share of the upper bound is φ(y)·s/(y(y + s))·(1 − 3/y²), to order y⁻⁴.
  double y = std::sqrt(-2 * log_share);
  const auto deviation = [&] { return 2 * distance / (y + std::sqrt(y * y + 2 * distance)); };
  for (int iteration = 0; iteration < 4; ++iteration) {
    const double ratio = deviation() / (y * (y + deviation())) * (1 - 3 / (y * y));
    y = std::sqrt(2 * (std::log(inverse_root_two_pi * ratio) - log_share));
  }
  return deviation();
}

}  // namespace variate::calibration
