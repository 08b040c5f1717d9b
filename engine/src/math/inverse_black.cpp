#include "math/inverse_black.hpp"

#include <array>
#include <limits>

#include "math/mills_ratio.hpp"
#include "math/quantiles.hpp"

// Inverts Black's formula by the ideas of Jäckel's "Let's Be Rational" (2015): the price is written
// so that nothing cancels or underflows, and Householder's fourth-order method solves for its
// logarithm. The start is the lower bound L3 of Choi, Huh and Su (2025), corrected.
//
// With a = |ln(F/K)|, a deviation s, z = a/s, t = s/2 and Mills' ratio M, the time value as a share
// of its upper bound, min(F, K), is
//
//   c = φ(z − t)·(M(z − t) − M(z + t)),  so  1 − c = φ(z − t)·(M(t − z) + M(z + t)),  c′ = φ(z −
//   t).

namespace variate {
namespace {

constexpr double root_two_pi = 1 / inverse_root_two_pi;

/// M(z − t) − M(z + t) by Taylor's series in t, for t under ½ and z·t under 1. With Iₙ =
/// (−1)ⁿ·M⁽ⁿ⁾, Iₙ₊₁ = n·Iₙ₋₁ − z·Iₙ. That recurrence multiplies errors by z, but each term has
/// another t.
double mills_difference_by_series(double z, double t) {
  constexpr std::size_t most_terms = 24;
  static constexpr auto reciprocals = [] {
    std::array<double, most_terms> table{};
    for (std::size_t n = 1; n < most_terms; ++n) table[n] = 1 / static_cast<double>(n);
    return table;
  }();
  double even = mills_ratio(z);
  double odd = t * (1 - z * even);
  const double first = odd;
  double rest = 0;
  for (std::size_t n = 2; n < most_terms && std::abs(odd) > 1e-16 * first; n += 2) {
    even = (t * t * even - z * t * odd) * reciprocals[n];
    odd = (t * t * odd - z * t * even) * reciprocals[n + 1];
    rest += odd;
  }
  return 2 * (first + rest);
}

/// c, or else 1 − c, over φ(z − t).
double share_over_vega(double z, double t, bool of_remainder) {
  if (!of_remainder && t < 0.5 && z * t < 1) return mills_difference_by_series(z, t);
  const simd::Pair ratios = detail::rational_mills_ratio(simd::Pair{std::abs(z - t), z + t});
  const double smaller = z >= t ? ratios[0] - ratios[1] : ratios[0] + ratios[1];
  return (z >= t) != of_remainder ? smaller : 1 / normal_density(z - t) - smaller;
}

/// The smaller of c and 1 − c, which is the one that the price gives accurately.
struct TargetShare {
  double amount;
  double bound;
  bool is_remainder;

  [[nodiscard]] double share() const { return amount / bound; }
  [[nodiscard]] bool underflows() const { return share() < 1e-280; }
  /// ln(value/share). One logarithm keeps more digits than the difference of two.
  [[nodiscard]] double log_ratio(double value) const {
    return underflows() ? std::log(value) + std::log(bound) - std::log(amount)
                        : std::log(value / share());
  }
};

/// Exact at the money, and elsewhere within 4%. `excess` is eᵃ − 1.
double first_deviation(const TargetShare& target, double a, double excess) {
  const double share = target.share();
  double d1 = 0;
  if (target.underflows()) {
    d1 = -std::sqrt(2 * target.log_ratio(1));
  } else if (target.is_remainder) {
    d1 = -inverse_normal_cdf(share * ((1 - share + excess) / (2 * (1 - share) + excess)));
  } else {
    d1 = inverse_normal_cdf(share * ((share + 1 + excess) / (2 * share + excess)));
  }
  // The bound solves d₁ = s/2 − a/s. Stretching a by π/2 makes it exact for small z and t, and the
  // rest of the stretch is fitted.
  const double stretched = a * (1 + 1 / (1.752 + 0.2 * d1 * d1 + 0.8 * a));
  const double root = std::sqrt(d1 * d1 + 2 * stretched);
  return d1 > 0 ? d1 + root : 2 * stretched / (root - d1);
}

}  // namespace

double implied_deviation(double sign, double forward, double strike, double price) {
  const double time_value = price - std::max(sign * (forward - strike), 0.0);
  const double remainder = (sign > 0 ? forward : strike) - price;
  if (!(time_value > 0)) return 0;
  if (!(remainder > 0)) return std::numeric_limits<double>::infinity();
  const double bound = std::min(forward, strike);
  const TargetShare target{std::min(time_value, remainder), bound, remainder < time_value};
  if (forward == strike && time_value < 1e-8 * bound) return root_two_pi * target.share();

  constexpr double largest_excess = 1e300;
  const double excess = std::min(std::abs(forward - strike) / bound, largest_excess);
  const double a =
      excess < largest_excess ? std::log1p(excess) : std::abs(std::log(forward) - std::log(strike));
  constexpr int most_iterations = 10;
  double deviation = first_deviation(target, a, excess);
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const double z = a / deviation;
    const double t = 0.5 * deviation;
    const double ratio = share_over_vega(z, t, target.is_remainder);
    const double miss = target.log_ratio(inverse_root_two_pi * ratio) - 0.5 * (z - t) * (z - t);
    // The miss's first derivative, and the next two over the first, in relative changes of s.
    const double slope = (target.is_remainder ? -deviation : deviation) / ratio;
    const double second = z * z - t * t - slope;
    const double third = second * (second - slope) - 3 * z * z - t * t;
    const double newton = -miss / slope;
    const double step =
        newton * (1 + 0.5 * second * newton) / (1 + newton * (second + third * newton * (1.0 / 6)));
    deviation += deviation * step;
    // What is left is about the fourth power of the step.
    if (std::abs(step) < 5e-5) break;
  }
  return deviation;
}

}  // namespace variate
