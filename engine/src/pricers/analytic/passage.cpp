#include "pricers/analytic/passage.hpp"

#include <algorithm>
#include <cmath>

#include "math/mills_ratio.hpp"
#include "math/normal.hpp"
#include "math/quadrature.hpp"
#include "pricers/analytic/rounding.hpp"

namespace variate {
namespace {

/// How far rounding in the logarithms of prices can move a point, in deviations.
double blur(const Passage& passage, double point) {
  return formula_rounding *
         (passage.deviation + (std::abs(passage.drift) + std::abs(point)) / passage.deviation);
}

/// The chance of ending beyond a point: above it if `side` is +1, and below if −1.
Estimate ends_beyond(const Passage& passage, double side, double point) {
  const double z = side * (passage.drift - point) / passage.deviation;
  if (std::isinf(z)) return rounded(z > 0 ? 1 : 0);
  return rounded(normal_cdf(z)) + Estimate{0, normal_density(z) * blur(passage, point)};
}

/// The real part of the Mills ratio at x + iy: the integral of exp(−xu − u²/2)·cos(yu) over u > 0.
Estimate complex_mills_ratio(double x, double y) {
  const double end = 80 / (x + std::sqrt(x * x + 80));  // Where the exponent is −40.
  return integrate([=](double u) { return std::exp(-u * (x + 0.5 * u)) * std::cos(y * u); },
                   {0, end / 8, end / 4, end / 2, end}, 0);
}

}  // namespace

Estimate Passage::ends_between(double low, double high) const {
  if (low >= high) return {};
  // The difference of the two smaller tails keeps its relative accuracy.
  return low > drift ? ends_beyond(*this, 1, low) - ends_beyond(*this, 1, high)
                     : ends_beyond(*this, -1, high) - ends_beyond(*this, -1, low);
}

Estimate Passage::returns_below(double end) const {
  if (std::isinf(end)) return {};
  const double variance = deviation * deviation;
  const double z = (2 * level + drift - end) / deviation;
  const double density =
      normal_density((end - drift) / deviation) * std::exp(-2 * level * (level - end) / variance);
  const double chance =
      z > 0 ? density * mills_ratio(z) : std::exp(2 * drift * level / variance) * normal_cdf(-z);
  const double exponent = z > 0 ? 0 : 2 * drift * level / variance;
  return rounded(chance, exponent) + Estimate{0, density * blur(*this, 2 * level - end)};
}

Estimate Passage::survives_between(double low, double high) const {
  high = std::min(high, level);
  if (low >= high) return {};
  return ends_between(low, high) - (returns_below(high) - returns_below(low));
}

Estimate Passage::touches_and_ends_between(double low, double high) const {
  if (low >= level) return ends_between(low, high);
  return ends_between(level, high) + returns_below(std::min(high, level)) - returns_below(low);
}

Estimate Passage::touch_value(double rate) const {
  const double distance = level / deviation;
  const double slope = drift / deviation;
  const double density = std::exp(-rate) * normal_density(distance - slope);
  const double square = slope * slope + 2 * rate;
  const double root = std::sqrt(std::abs(square));
  Estimate value;
  if (square < 0) {
    // The root is imaginary, and the usual two terms are complex conjugates.
    value = 2 * density * complex_mills_ratio(distance, root);
  } else if (root < distance) {
    value = rounded(density * (mills_ratio(distance - root) + mills_ratio(distance + root)), rate);
  } else {
    const double decay = slope > 0 ? 2 * rate / (root + slope) : root - slope;
    value = rounded(std::exp(-distance * decay) * normal_cdf(root - distance) +
                        density * mills_ratio(distance + root),
                    rate);
    value.error += rounded(value.value, distance * decay).error;
  }
  return value + Estimate{0, 2 * density * blur(*this, level)};
}

}  // namespace variate
