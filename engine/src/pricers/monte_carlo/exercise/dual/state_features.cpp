#include "pricers/monte_carlo/exercise/dual/state_features.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/processes/path_model.hpp"

// The best of several assets is described by p-norms of their prices. Each is a smoothed maximum,
// much as the expected maximum at some horizon is, so the value is a smooth function of a few of
// them however many assets there are. The worst is the same with negative powers.

namespace variate::monte_carlo {
namespace {

using simd::Pair;
using simd::splat;

constexpr std::size_t leader_features = 7;
constexpr std::size_t sum_features = 3;

}  // namespace

StateFeatures::StateFeatures(const Problem& problem, const TimeGrid& grid)
    : grid_(grid), random_variance_(problem.dynamics.has_stochastic_variance()) {
  const PricePath forwards(problem, grid);
  const std::size_t assets = forwards.assets();
  if (problem.product.basket) combine_ = problem.product.basket->kind;
  for (std::size_t asset = 0; asset < assets; ++asset) {
    const double size = 0.1 * std::abs(forwards.expected_state(0, asset));
    unit_ = combine_ == Combine::sum ? unit_ + size : std::max(unit_, size);
  }
  unit_ = std::max(unit_, 1e-100);
  volatility_ = std::max(twin_volatility(problem), 1e-6);
  if (assets == 1) return;

  const CorrelatedAssets& model = *problem.dynamics.correlated_assets;
  std::vector<double> yields;
  std::vector<double> covariances(assets);
  double gap_variance = 0;
  for (std::size_t i = 0; i < assets; ++i) {
    variances_.push_back(model.volatilities[i] * model.volatilities[i]);
    yields.push_back(
        TermStructure::of_rates(problem.market.assets[i].yield).total(grid.back().time));
    for (std::size_t j = 0; j < assets; ++j) {
      const double covariance =
          model.volatilities[i] * model.volatilities[j] * model.correlation[i][j];
      covariances[i] += covariance * forwards.expected_state(0, j) / unit_;
      gap_variance += variances_[i] - covariance;
    }
  }
  volatility_ =
      std::sqrt(std::max(gap_variance / static_cast<double>(assets * (assets - 1)), 1e-12));
  for (const std::vector<double>& trait : {yields, variances_, covariances}) {
    const auto [least, most] = std::minmax_element(trait.begin(), trait.end());
    if (*most - *least > 1e-9) traits_.push_back(trait);
  }
}

void StateFeatures::read(int date, const Paths& paths, const PricePath& price_path,
                         SplineInputs& inputs) const {
  inputs.coordinate = price_path.prices();
  if (random_variance_) {
    read_volatility(paths, inputs);
  } else if (price_path.assets() > 1 && combine_ == Combine::sum) {
    read_sum(date, price_path, inputs);
  } else if (price_path.assets() > 1) {
    read_leaders(date, paths, price_path, inputs);
  }
  const double scale = 1 / unit_;
  for (int lane = 0; lane < block_size; lane += 2) {
    const Pair ratio = inputs.coordinate.pair(lane) * scale;
    const Pair size = simd::min(splat(1e100), simd::abs(ratio));
    const Pair coordinate = simd::log(size + simd::sqrt(1.0 + size * size));
    inputs.coordinate.set(lane, simd::select(ratio < 0, -coordinate, coordinate));
  }
}

void StateFeatures::read_volatility(const Paths& paths, SplineInputs& inputs) const {
  inputs.features.resize(3);
  for (int lane = 0; lane < block_size; lane += 2) {
    const Pair volatility = simd::sqrt(simd::max(paths.variance.pair(lane), splat(0)));
    // Bounded, so that a rare high variance is not raised to a power.
    const Pair level = volatility / (volatility + 3 * volatility_);
    inputs.features[0].set(lane, level);
    inputs.features[1].set(lane, level * level);
    inputs.features[2].set(lane, level * level * level);
  }
}

/// How concentrated its risk is, and the size of a spread's two sides.
void StateFeatures::read_sum(int date, const PricePath& price_path, SplineInputs& inputs) const {
  std::vector<Lanes>& features = inputs.features;
  features.assign(sum_features + traits_.size(), Lanes{});
  for (std::size_t asset = 0; asset < price_path.assets(); ++asset) {
    const double expected = price_path.expected_state(date, asset) / unit_;
    const Lanes& growth = price_path.growth(asset);
    const double variance = expected * expected * variances_[asset];
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair value = growth.pair(lane);
      features[0].set(lane, features[0].pair(lane) + variance * value * value);
    }
    if (expected < 0) features[2].add(expected, growth);
    for (std::size_t trait = 0; trait < traits_.size(); ++trait) {
      features[sum_features + trait].add(expected * traits_[trait][asset], growth);
    }
  }
  features[1] = features[0];
  for (int lane = 0; lane < block_size; lane += 2) {
    features[0].set(lane, simd::sqrt(features[0].pair(lane)));
  }
}

void StateFeatures::read_leaders(int date, const Paths& paths, const PricePath& price_path,
                                 SplineInputs& inputs) const {
  std::vector<Lanes>& features = inputs.features;
  features.assign(leader_features + traits_.size(), Lanes{});
  const double left = std::max(grid_.back().time - grid_[date].time, 1e-6 * grid_.back().time);
  const double lowest_power =
      (combine_ == Combine::max ? 1 : -1) * std::max(0.6 / (volatility_ * std::sqrt(left)), 0.5);
  // Each power is twice the one before. The first features hold their sums for now.
  const QuickExp quick_exp;
  Lanes leaders;
  for (int lane = 0; lane < block_size; lane += 2) {
    leaders.set(lane, floored_log(simd::abs(price_path.prices().pair(lane))));
  }
  for (std::size_t asset = 0; asset < price_path.assets(); ++asset) {
    const double log_forward =
        std::log(std::max(std::abs(price_path.expected_state(date, asset)), 1e-300));
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair lead = paths.log_growth[asset].pair(lane) + log_forward - leaders.pair(lane);
      Pair term = quick_exp(simd::max(-simd::abs(lowest_power * lead), splat(-40)));
      for (std::size_t power = 0; power < 4; ++power, term *= term) {
        features[power].set(lane, features[power].pair(lane) + term);
        for (std::size_t trait = 0; power == 2 && trait < traits_.size(); ++trait) {
          Lanes& sum = features[leader_features + trait];
          sum.set(lane, sum.pair(lane) + traits_[trait][asset] * term);
        }
      }
    }
  }
  for (int lane = 0; lane < block_size; lane += 2) {
    for (std::size_t trait = leader_features; trait < features.size(); ++trait) {
      features[trait].set(lane, features[trait].pair(lane) / features[2].pair(lane));
    }
    const auto log_norm = [&](int power) {
      return simd::log(features[power].pair(lane)) * (1 / (lowest_power * (1 << power)));
    };
    const Pair middle = log_norm(2);
    const Pair wide = log_norm(0) - middle;
    const Pair near = log_norm(1) - middle;
    const Pair sharp = log_norm(3) - middle;
    inputs.coordinate.set(lane, inputs.coordinate.pair(lane) * quick_exp(middle));
    const std::array<Pair, leader_features> terms{
        wide, near, sharp, wide * wide, wide * near, near * near, near * sharp};
    for (std::size_t k = 0; k < leader_features; ++k) features[k].set(lane, terms[k]);
  }
}

}  // namespace variate::monte_carlo
