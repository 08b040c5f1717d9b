#include "pricers/fourier/cumulant_matching.hpp"

#include <algorithm>
#include <vector>

#include "math/roots.hpp"

// Fits Merton's jumps to a model's third, fourth and fifth cumulants by solving a quartic in the
// mean jump. A model may have no solution with positive variances.

namespace variate::fourier {
namespace {

/// Highest power first.
using Polynomial = std::vector<double>;

double evaluate(const Polynomial& polynomial, double x) {
  double value = 0;
  for (const double coefficient : polynomial) value = value * x + coefficient;
  return value;
}

Polynomial derivative_of(Polynomial polynomial) {
  polynomial.pop_back();
  for (std::size_t index = 0; index < polynomial.size(); ++index) {
    polynomial[index] *= static_cast<double>(polynomial.size() - index);
  }
  return polynomial;
}

/// In increasing order. There is at most one between neighbouring turning points.
std::vector<double> real_roots(const Polynomial& polynomial) {
  if (polynomial.size() < 2) return {};
  // Fujiwara's bound on the roots.
  double root_bound = 0;
  for (std::size_t index = 1; index < polynomial.size(); ++index) {
    root_bound = std::max(root_bound,
                          2.5 * std::pow(std::abs(polynomial[index] / polynomial[0]), 1.0 / index));
  }
  std::vector<double> ends = real_roots(derivative_of(polynomial));
  ends.push_back(root_bound);
  const auto function = [&](double x) { return evaluate(polynomial, x); };
  std::vector<double> roots;
  Sample low{-root_bound, function(-root_bound)};
  for (const double end : ends) {
    const Sample high{end, function(end)};
    if ((low.value < 0) != (high.value < 0)) roots.push_back(find_root(function, low, high));
    low = high;
  }
  return roots;
}

std::vector<double> roots_or_minimum(const Polynomial& polynomial) {
  std::vector<double> roots = real_roots(polynomial);
  if (!roots.empty()) return roots;
  for (const double turn : real_roots(derivative_of(polynomial))) {
    if (roots.empty() || evaluate(polynomial, turn) < evaluate(polynomial, roots[0]))
      roots = {turn};
  }
  return roots;
}

}  // namespace

std::optional<NormalJumpDistribution> match_jumps(const Cumulants& cumulants) {
  const double third = cumulants[2];
  const double fourth = cumulants[3] / third;
  const double fifth = cumulants[4] / third;
  // Eq. 19 in the mean jump, divided by 3·third⁴.
  const Polynomial quartic{16, -40 * fourth, 24 * fifth + 15 * fourth * fourth,
                           -18 * fourth * fifth, 3 * fifth * fifth};
  std::optional<NormalJumpDistribution> rarest;
  for (const double mean : roots_or_minimum(quartic)) {
    const double count = 4 * third / (mean * (3 * fifth + mean * (4 * mean - 3 * fourth)));
    NormalJumpDistribution jumps;
    jumps.count = count;
    jumps.mean = mean;
    jumps.variance = (third / (count * mean) - mean * mean) / 3;
    // The paper takes the lowest intensity unchecked, which often has a negative variance.
    const bool possible = count > 0 && jumps.variance >= 0 && jumps.cumulants()[1] < cumulants[1];
    if (possible && (!rarest || count < rarest->count)) rarest = jumps;
  }
  return rarest;
}

}  // namespace variate::fourier
