#include <algorithm>
#include <cmath>

#include "math/cholesky.hpp"
#include "math/quantiles.hpp"
#include "pricers/monte_carlo/processes/process.hpp"

// Geometric Brownian motion for one asset or several, drawn exactly over a step of any length, and
// its binomial approximation.

namespace variate::monte_carlo {
namespace {

/// The variance of the step that ends on each date.
std::vector<double> step_variances(const Curve& volatility, const TimeGrid& grid) {
  const auto variance = TermStructure::of_variance(volatility);
  std::vector<double> steps(grid.size());
  for (std::size_t date = 1; date < steps.size(); ++date) {
    steps[date] = std::max(variance.total(grid[date - 1].time, grid[date].time), 0.0);
  }
  return steps;
}

class Lognormal final : public Process {
 public:
  explicit Lognormal(std::vector<double> variances) : variances_(std::move(variances)) {}

  void advance(int date, Noise noise, Paths& paths) const override {
    const double variance = variances_[date];
    const double deviation = std::sqrt(variance);
    paths.log_growth[0].update(
        [=](simd::Pair growth, simd::Pair normal) {
          return growth + (deviation * normal - 0.5 * variance);
        },
        noise.normals[0]);
    if (paths.bridged) paths.step_variance.fill(variance);
  }

 private:
  std::vector<double> variances_;
};

class Binomial final : public Process {
 public:
  Binomial(const Problem& problem, const TimeGrid& grid) {
    const Underlying underlying(problem.market, grid.back().time);
    const auto variances = step_variances(*problem.dynamics.volatility, grid);
    moves_.resize(grid.size());
    for (std::size_t date = 1; date < grid.size(); ++date) {
      const double size = std::sqrt(variances[date]);
      if (size == 0) continue;
      double carry = underlying.carry(grid[date - 1].time, grid[date].time);
      // Where no probability would give the forward, the step is centred on the forward instead.
      if (std::abs(carry) >= size) carry = 0;
      const double up_chance = std::expm1(carry + size) / std::expm1(2 * size);
      moves_[date] = {size, carry,
                      -inverse_normal_cdf(std::fmin(std::fmax(up_chance, 1e-300), 1 - 0x1p-53))};
    }
  }

  void advance(int date, Noise noise, Paths& paths) const override {
    const Move move = moves_[date];
    Lanes& growth = paths.log_growth[0];
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair change = simd::select(noise.normals[0].pair(lane) > move.threshold,
                                             simd::splat(move.size), simd::splat(-move.size));
      growth.set(lane, growth.pair(lane) + (change - move.carry));
    }
    if (paths.bridged) paths.step_variance.fill(move.size * move.size);
  }

 private:
  struct Move {
    double size = 0;
    double carry = 0;
    /// A normal above this moves up.
    double threshold = 0;
  };

  std::vector<Move> moves_;
};

/// Applies the Householder reflection that takes the first factor to ±direction. The assets'
/// distribution is unchanged.
void align_first_factor(Matrix& loadings, std::vector<double> direction) {
  double length = 0;
  for (const double entry : direction) length += entry * entry;
  if (length == 0) return;
  for (double& entry : direction) entry /= std::sqrt(length);
  // The sign avoids cancellation. It switches away from 0, where symmetric baskets lie.
  const double sign = direction[0] < -0.9 ? -1 : 1;
  const double half_square = 1 + sign * direction[0];
  direction[0] += sign;
  for (std::vector<double>& row : loadings) {
    double overlap = 0;
    for (std::size_t k = 0; k < row.size(); ++k) overlap += row[k] * direction[k];
    for (std::size_t k = 0; k < row.size(); ++k) row[k] -= overlap * direction[k] / half_square;
  }
}

class CorrelatedLognormal final : public Process {
 public:
  CorrelatedLognormal(const Problem& problem, const TimeGrid& grid, bool aligned)
      : grid_(grid),
        volatilities_(problem.dynamics.correlated_assets->volatilities),
        loadings_(cholesky(problem.dynamics.correlated_assets->correlation).value()) {
    if (!aligned) return;
    const std::vector<double>& weights = problem.product.basket->weights;
    std::vector<double> gradient(weights.size());
    for (std::size_t asset = 0; asset < weights.size(); ++asset) {
      const double exposure =
          weights[asset] * problem.market.assets[asset].spot * volatilities_[asset];
      for (std::size_t k = 0; k <= asset; ++k) gradient[k] += exposure * loadings_[asset][k];
    }
    align_first_factor(loadings_, gradient);
  }

  void advance(int date, Noise noise, Paths& paths) const override {
    for (std::size_t asset = 0; asset < loadings_.size(); ++asset) {
      const double deviation = volatilities_[asset] * std::sqrt(grid_[date].span);
      Lanes& growth = paths.log_growth[asset];
      for (double& value : growth) value -= 0.5 * deviation * deviation;
      for (std::size_t factor = 0; factor < loadings_.size(); ++factor) {
        const double loading = loadings_[asset][factor];
        if (loading != 0) growth.add(deviation * loading, noise.normals[factor]);
      }
    }
  }

 private:
  const TimeGrid& grid_;
  std::vector<double> volatilities_;
  Matrix loadings_;
};

}  // namespace

ProcessPointer lognormal_process(const Curve& volatility, const TimeGrid& grid) {
  return std::make_unique<Lognormal>(step_variances(volatility, grid));
}

ProcessPointer binomial_process(const Problem& problem, const TimeGrid& grid) {
  return std::make_unique<Binomial>(problem, grid);
}

ProcessPointer correlated_process(const Problem& problem, const TimeGrid& grid, bool aligned) {
  return std::make_unique<CorrelatedLognormal>(problem, grid, aligned);
}

}  // namespace variate::monte_carlo
