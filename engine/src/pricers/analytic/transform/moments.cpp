#include "pricers/analytic/transform/moments.hpp"

#include <algorithm>

namespace variate::transform {

std::vector<Moment> moment_ladder(const LogReturn& log_return) {
  constexpr int most_rungs = 48;
  constexpr double largest_logarithm = 200;
  const MomentLimits limits = log_return.moment_limits();
  std::vector<Moment> moments;
  const auto add = [&](double power) {
    const double logarithm = log_return.exponent(power).re;
    if (std::isfinite(logarithm)) moments.push_back({power, logarithm});
    return logarithm < largest_logarithm;
  };
  const auto climb = [&](double pole, double direction, double room) {
    double distance = 0;
    for (int rung = 0; rung < most_rungs && distance < 0.99 * room && room > 1e-6; ++rung) {
      distance = std::min(std::max(1.4 * distance, distance + 0.25), 0.5 * (distance + room));
      if (!add(pole + direction * distance)) break;
    }
  };
  climb(0, -1, -limits.lower);
  std::reverse(moments.begin(), moments.end());
  for (const double power : {0.0, 0.25, 0.5, 0.75, 1.0}) add(power);
  climb(1, 1, limits.upper - 1);
  return moments;
}

double log_tail_chance(const std::vector<Moment>& moments, double x) {
  double least = 0;
  for (const auto& [power, logarithm] : moments) {
    if (power * x > 0) least = std::min(least, logarithm - power * x);
  }
  return least;
}

double tail_start(const std::vector<Moment>& moments, double direction, double power,
                  double share) {
  double least = HUGE_VAL;
  for (const Moment& moment : moments) {
    const double rate = direction * (moment.power - power);
    if (rate > 0) least = std::min(least, (moment.logarithm - std::log(share)) / rate);
  }
  return direction * least;
}

}  // namespace variate::transform
