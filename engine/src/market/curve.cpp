#include "market/curve.hpp"

#include <algorithm>
#include <cmath>

namespace variate {
namespace {

/// `power` is 2 for volatilities, whose squares add up, and 1 for rates.
Curve seen_later(Curve curve, double change, int power) {
  if (curve.points.empty()) return curve;
  const double passed = std::pow(curve.points.front().value, power) * change;
  for (CurvePoint& point : curve.points) {
    const double total = std::pow(point.value, power) * point.time - passed;
    point.time -= change;
    point.value = power == 1 ? total / point.time : std::sqrt(std::max(total, 0.0) / point.time);
  }
  return curve;
}

}  // namespace

Curve shifted(Curve curve, double change) {
  curve.flat += change;
  for (CurvePoint& point : curve.points) point.value += change;
  return curve;
}

double lowest_value(const Curve& curve) {
  double lowest = curve.points.empty() ? curve.flat : curve.points.front().value;
  for (const CurvePoint& point : curve.points) lowest = std::min(lowest, point.value);
  return lowest;
}

Curve rates_seen_later(Curve zero_rates, double change) {
  return seen_later(std::move(zero_rates), change, 1);
}

Curve volatilities_seen_later(Curve volatilities, double change) {
  return seen_later(std::move(volatilities), change, 2);
}

double least_volatility_at(const Curve& volatilities, std::size_t point) {
  const CurvePoint& before = volatilities.points[point - 1];
  return before.value * std::sqrt(before.time / volatilities.points[point].time);
}

std::optional<std::size_t> first_falling_variance(const Curve& volatilities) {
  for (std::size_t point = 1; point < volatilities.points.size(); ++point) {
    const double least = least_volatility_at(volatilities, point);
    if (volatilities.points[point].value < least * (1 - 1e-12)) return point;
  }
  return std::nullopt;
}

}  // namespace variate
