#include "math/fourier_series.hpp"

#include <numbers>

#include "math/fft.hpp"
#include "math/simd.hpp"

namespace variate {
namespace {

/// Horner's rule at two angles.
struct HornerPair {
  HornerPair(double first, double second)
      : cosine{std::cos(first), std::cos(second)}, sine{std::sin(first), std::sin(second)} {}

  void take(Complex coefficient) {
    const simd::Pair next = re * cosine + (im * sine + coefficient.re);
    im = im * cosine - (re * sine - coefficient.im);
    re = next;
  }

  simd::Pair cosine;
  simd::Pair sine;
  simd::Pair re{};
  simd::Pair im{};
};

/// Four angles at a time, which hides the latency of each step.
std::vector<Complex> sum_directly(std::span<const Complex> coefficients,
                                  std::span<const double> angles) {
  std::vector<Complex> sums(angles.size() + 3);
  const auto angle = [&](std::size_t index) { return index < angles.size() ? angles[index] : 0; };
  for (std::size_t first = 0; first < angles.size(); first += 4) {
    HornerPair low(angle(first), angle(first + 1));
    HornerPair high(angle(first + 2), angle(first + 3));
    for (std::size_t term = coefficients.size(); term-- > 0;) {
      low.take(coefficients[term]);
      high.take(coefficients[term]);
    }
    for (int lane = 0; lane < 2; ++lane) {
      sums[first + lane] = {low.re[lane], low.im[lane]};
      sums[first + 2 + lane] = {high.re[lane], high.im[lane]};
    }
  }
  sums.resize(angles.size());
  return sums;
}

/// Gaussian gridding (Dutt and Rokhlin, 1993): smooths the FFT's values onto each angle with a
/// Gaussian, having first divided the coefficients by that Gaussian's transform.
std::vector<Complex> sum_by_gridding(std::span<const Complex> coefficients,
                                     std::span<const double> angles) {
  // In grid steps. On a grid four times the series' length, these put the Gaussian's aliases and
  // its cut tails both under 1e-15.
  constexpr double variance = 3.6;
  constexpr int reach = 17;
  constexpr double turn = 2 * std::numbers::pi;
  const std::size_t size = power_of_two_above(4 * coefficients.size());
  std::vector<Complex> grid(size);
  for (std::size_t term = 0; term < coefficients.size(); ++term) {
    const double frequency = turn * term / size;
    grid[term] = std::exp(0.5 * variance * frequency * frequency) * coefficients[term];
  }
  FftPlan(size).forward(grid);

  std::vector<Complex> sums(angles.size());
  for (std::size_t index = 0; index < angles.size(); ++index) {
    const double place = std::remainder(angles[index], turn) / turn * size;
    const int below = static_cast<int>(std::floor(place));
    for (int node = below - reach + 1; node <= below + reach; ++node) {
      const double weight = std::exp(-0.5 / variance * (place - node) * (place - node));
      sums[index] += weight * grid[static_cast<std::size_t>(node) & (size - 1)];
    }
    sums[index] = sums[index] / std::sqrt(turn * variance);
  }
  return sums;
}

}  // namespace

std::vector<Complex> sum_fourier_series(std::span<const Complex> coefficients,
                                        std::span<const double> angles) {
  // The costs, in steps of Horner's rule.
  const double terms = coefficients.size();
  const double direct = terms * angles.size();
  const double gridded = 100 * terms + 400.0 * angles.size();
  return direct <= gridded ? sum_directly(coefficients, angles)
                           : sum_by_gridding(coefficients, angles);
}

}  // namespace variate
