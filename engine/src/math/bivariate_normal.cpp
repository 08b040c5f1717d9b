#include "math/bivariate_normal.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/normal.hpp"
#include "math/quadrature.hpp"

// Drezner and Wesolowsky's (1990) integral of the density over the correlation, as refined by Genz
// (2004). The error is absolute, so a chance far in the tails has few correct digits.

namespace variate {
namespace {

double integral_from_zero(double end, const auto& integrand) {
  static const QuadratureRule rule = gauss_legendre(20);
  double sum = 0;
  for (std::size_t node = 0; node < rule.nodes.size(); ++node) {
    sum += rule.weights[node] * integrand(0.5 * end * (1 + rule.nodes[node]));
  }
  return 0.5 * end * sum;
}

/// What the chance gains as the correlation rises from 0.
double gain_from_independence(double a, double b, double correlation) {
  const auto integrand = [&](double angle) {
    const double sine = std::sin(angle);
    return std::exp((sine * a * b - 0.5 * (a * a + b * b)) / (1 - sine * sine));
  };
  return integral_from_zero(std::asin(correlation), integrand) / (2 * std::numbers::pi);
}

/// What it gains as the correlation rises to 1. In x = √(1 − correlation²) the integrand is a sharp
/// factor times a smooth one, whose first three Taylor terms are integrated exactly.
double gain_to_comonotonicity(double a, double b, double correlation) {
  const double end_squared = (1 - correlation) * (1 + correlation);
  const double product = a * b;
  if (end_squared <= 0 || product < -100) return 0;
  const double end = std::sqrt(end_squared);
  const double gap = std::abs(a - b);
  const double c = (4 - product) / 8;
  const double d = (12 - product) / 16;
  const double series = c * (1 - d * gap * gap / 5) / 3;
  const double leading =
      end * std::exp(-0.5 * (gap * gap / end_squared + product)) *
          (1 - series * (gap * gap - end_squared) + c * d * end_squared * end_squared / 5) -
      std::exp(-0.5 * product) * normal_cdf(-gap / end) / inverse_root_two_pi * gap *
          (1 - series * gap * gap);
  const auto remainder = [&](double x) {
    const double square = x * x;
    const double root = std::sqrt(1 - square);
    return std::exp(-0.5 * (gap * gap / square + product)) *
           (std::exp(-0.5 * product * square / ((1 + root) * (1 + root))) / root -
            (1 + c * square * (1 + d * square)));
  };
  return (leading + integral_from_zero(end, remainder)) / (2 * std::numbers::pi);
}

}  // namespace

double bivariate_normal_cdf(double a, double b, double correlation) {
  constexpr double farthest = 38;
  a = std::clamp(a, -farthest, farthest);
  b = std::clamp(b, -farthest, farthest);
  if (std::abs(correlation) < 0.925) {
    return normal_cdf(a) * normal_cdf(b) + gain_from_independence(a, b, correlation);
  }
  if (correlation > 0)
    return normal_cdf(std::min(a, b)) - gain_to_comonotonicity(a, b, correlation);
  return std::max(normal_cdf(a) - normal_cdf(-b), 0.0) +
         gain_to_comonotonicity(a, -b, -correlation);
}

}  // namespace variate
