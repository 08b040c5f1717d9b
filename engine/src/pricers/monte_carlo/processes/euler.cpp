#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/processes/process.hpp"
#include "pricers/monte_carlo/processes/scheme.hpp"

// Euler's and Milstein's steps (Glasserman 2004, section 6.1). Both have a bias in proportion to
// the step. A path's own error falls with the root of the step under Euler's, and with the step
// under Milstein's where there is one shock for each price.

namespace variate::monte_carlo {
namespace {

/// Turns each exact lognormal step into the scheme's step in the price, by the same shock.
class LognormalByScheme final : public Process {
 public:
  LognormalByScheme(ProcessPointer exact, const Problem& problem, const TimeGrid& grid,
                    PathScheme scheme)
      : exact_(std::move(exact)), scheme_(scheme), steps_(steps_of_assets(problem, grid)) {}

  void advance(int date, Noise noise, Paths& paths) const override {
    before_ = paths.log_growth;
    exact_->advance(date, noise, paths);
    for (std::size_t asset = 0; asset < before_.size(); ++asset) {
      const auto [carry, variance] = steps_[asset][date];
      Lanes& growth = paths.log_growth[asset];
      for (int lane = 0; lane < block_size; lane += 2) {
        const simd::Pair before = before_[asset].pair(lane);
        const simd::Pair shock = growth.pair(lane) - before + 0.5 * variance;
        const simd::Pair ratio =
            scheme_ratio(scheme_, carry, shock, simd::splat(variance), simd::splat(1));
        growth.set(lane, grown(before, ratio, carry));
      }
    }
  }

 private:
  ProcessPointer exact_;
  PathScheme scheme_;
  std::vector<std::vector<AssetStep>> steps_;
  mutable std::vector<Lanes> before_;
};

/// The log price takes Euler's step, and the variance the scheme's. A variance that goes negative
/// counts as 0 until it returns: the full truncation of Lord, Koekkoek and van Dijk (2010).
/// Milstein's terms for the price need Lévy areas, so its strong order stays ½.
class VarianceByScheme final : public Process {
 public:
  VarianceByScheme(const Dynamics& dynamics, const TimeGrid& grid, PathScheme scheme)
      : square_root_(dynamics.square_root_variance.has_value()),
        model_(square_root_ ? *dynamics.square_root_variance
                            : SquareRootVariance{dynamics.lognormal_variance->v0, 0, 0,
                                                 dynamics.lognormal_variance->xi, 0}),
        milstein_(scheme == PathScheme::milstein),
        grid_(grid) {}

  void start(Paths& paths) const override {
    paths.variance.fill(model_.v0);
    paths.variance_debt.fill(0);
  }

  void advance(int date, Noise noise, Paths& paths) const override {
    using simd::Pair;
    const auto [v0, kappa, theta, xi, rho] = model_;
    const double span = grid_[date].span;
    const double rest = std::sqrt(1 - rho * rho);
    const Pair zero{};
    Lanes& growth = paths.log_growth[0];
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair own = noise.normals[0].pair(lane);
      const Pair normal = rho * own + rest * noise.normals[1].pair(lane);
      const Pair before = paths.variance.pair(lane);
      const Pair integral = span * before;
      const Pair deviation = simd::sqrt(integral);
      const Pair diffusion = square_root_ ? deviation : std::sqrt(span) * before;
      Pair after = before - paths.variance_debt.pair(lane) + kappa * span * (theta - before) +
                   xi * diffusion * normal;
      if (milstein_) {
        const Pair slope = square_root_ ? simd::select(before > 0, simd::splat(0.5), zero) : before;
        after += 0.5 * xi * xi * span * slope * (normal * normal - 1.0);
      }
      growth.set(lane, growth.pair(lane) + deviation * own - 0.5 * integral);
      paths.variance.set(lane, simd::max(after, zero));
      paths.variance_debt.set(lane, simd::max(-after, zero));
      paths.step_variance.set(lane, integral);
      paths.own_variance.set(lane, rest * rest * integral);
    }
  }

 private:
  bool square_root_;
  /// Hull and White's has no reversion or correlation.
  SquareRootVariance model_;
  bool milstein_;
  const TimeGrid& grid_;
};

}  // namespace

std::vector<std::vector<AssetStep>> steps_of_assets(const Problem& problem, const TimeGrid& grid) {
  const Dynamics& dynamics = problem.dynamics;
  const auto& basket = dynamics.correlated_assets;
  std::vector<std::vector<AssetStep>> steps(basket ? basket->volatilities.size() : 1);
  for (std::size_t asset = 0; asset < steps.size(); ++asset) {
    const Underlying underlying(basket ? market_of_asset(problem.market, asset) : problem.market,
                                grid.back().time);
    const auto variance = TermStructure::of_variance(basket ? Curve(basket->volatilities[asset])
                                                            : dynamics.volatility.value_or(0.0));
    double start = 0;
    for (const Date& date : grid) {
      steps[asset].push_back(
          {underlying.carry(start, date.time), std::max(variance.total(start, date.time), 0.0)});
      start = date.time;
    }
  }
  return steps;
}

ProcessPointer lognormal_by_scheme(ProcessPointer exact, const Problem& problem,
                                   const TimeGrid& grid, PathScheme scheme) {
  return std::make_unique<LognormalByScheme>(std::move(exact), problem, grid, scheme);
}

ProcessPointer variance_by_scheme(const Dynamics& dynamics, const TimeGrid& grid,
                                  PathScheme scheme) {
  return std::make_unique<VarianceByScheme>(dynamics, grid, scheme);
}

}  // namespace variate::monte_carlo
