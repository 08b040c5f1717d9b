#include "pricers/monte_carlo/greeks/held_paths.hpp"

#include <cmath>

#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {
namespace {

double log_initial_state(const Problem& problem, std::size_t asset) {
  const std::vector<Asset>& assets = problem.market.assets;
  return std::log(assets.empty() ? problem.underlying().initial_state() : assets[asset].spot);
}

}  // namespace

HeldPaths::HeldPaths(const Problem& original, const TimeGrid& grid, const Problem& moved,
                     const TimeGrid& moved_grid, const MonteCarlo& method)
    : grid_(grid),
      original_(original, method, grid, Stream::pricing),
      random_sizes_(!original.dynamics.volatility && !original.dynamics.correlated_assets),
      normals_(count_steps(grid)),
      sizes_(random_sizes_ ? normals_.size() : 0) {
  plan_directions(original.dynamics);
  const std::vector<bool> held = reading_dates(original, grid);
  const auto steps = steps_of_assets(original, grid);
  const auto moved_steps = steps_of_assets(moved, moved_grid);
  for (std::size_t asset = 0; asset < steps.size(); ++asset) {
    std::vector<Deviations>& deviations = deviations_.emplace_back();
    Period period{asset, 0, 0,
                  log_initial_state(original, asset) - log_initial_state(moved, asset)};
    for (std::size_t date = 1; date < grid.size(); ++date) {
      if (grid[date].span > 0) {
        const AssetStep from = steps[asset][date];
        const AssetStep to = moved_steps[asset][date];
        deviations.push_back(random_sizes_
                                 ? Deviations{1, 1}
                                 : Deviations{std::sqrt(from.variance), std::sqrt(to.variance)});
        period.gap += (from.carry - to.carry) - 0.5 * (from.variance - to.variance);
        ++period.end;
      }
      if (!held[date] || period.end == period.first) continue;
      periods_.push_back(period);
      period = {asset, period.end, period.end, 0};
    }
  }
}

void HeldPaths::plan_directions(const Dynamics& dynamics) {
  if (!dynamics.correlated_assets) {
    const std::array<double, 2> own = own_direction(dynamics);
    directions_ = loadings_ = {{own.begin(), own.begin() + count_factors(dynamics)}};
    return;
  }
  loadings_ = cholesky(dynamics.correlated_assets->correlation).value();
  for (std::size_t asset = 0; asset < loadings_.size(); ++asset) {
    // A column of the inverse, by forward substitution.
    std::vector<double>& column = directions_.emplace_back(loadings_.size());
    for (std::size_t row = asset; row < column.size(); ++row) {
      double rest = row == asset ? 1 : 0;
      for (std::size_t k = asset; k < row; ++k) rest -= loadings_[row][k] * column[k];
      column[row] = rest / loadings_[row][row];
    }
  }
}

void HeldPaths::start(int block) {
  step_ = 0;
  original_.run(block, [&](int date) {
    if (!(grid_[date].span > 0)) return;
    for (int lane = 0; random_sizes_ && lane < block_size; lane += 2) {
      sizes_[step_].set(lane, simd::sqrt(original_.paths().own_variance.pair(lane) + 1e-100));
    }
    normals_[step_++] = original_.normals();
  });
  step_ = 0;
  Lanes log_likelihood{};
  for (const Period& period : periods_) hold(period, log_likelihood);
  for (int lane = 0; lane < block_size; lane += 2) {
    likelihood_.set(lane, simd::exp(log_likelihood.pair(lane)));
  }
}

/// With deviations e and moved ones e′, the shocks ε become ε + e·(gap + (e − e′)·ε)/(e·e′), whose
/// Jacobian is e·e/(e·e′).
void HeldPaths::hold(const Period& period, Lanes& log_likelihood) {
  using simd::Pair;
  const std::vector<double>& loadings = loadings_[period.asset];
  const std::vector<double>& direction = directions_[period.asset];
  const std::vector<Deviations>& deviations = deviations_[period.asset];
  double squares = 0;
  double products = 0;
  for (int step = period.first; step < period.end; ++step) {
    squares += deviations[step].original * deviations[step].original;
    products += deviations[step].original * deviations[step].moved;
  }
  const double log_jacobian = std::log(squares / products);
  if (period.gap == 0 && log_jacobian == 0) return;
  for (int lane = 0; lane < block_size; lane += 2) {
    const auto size = [&](int step) {
      return random_sizes_ ? sizes_[step].pair(lane) : simd::splat(deviations[step].original);
    };
    Pair missing = simd::splat(period.gap);
    Pair overlap = simd::splat(random_sizes_ ? 0 : products);
    for (int step = period.first; step < period.end; ++step) {
      if (random_sizes_) overlap += size(step) * size(step);
      const double lost = deviations[step].original - deviations[step].moved;
      for (std::size_t factor = 0; lost != 0 && factor < loadings.size(); ++factor) {
        missing += lost * loadings[factor] * normals_[step][factor].pair(lane);
      }
    }
    Pair change = simd::splat(log_jacobian);
    for (int step = period.first; step < period.end; ++step) {
      const Pair distance = size(step) * missing / overlap;
      for (std::size_t factor = 0; factor < direction.size(); ++factor) {
        Lanes& normals = normals_[step][factor];
        const Pair move = direction[factor] * distance;
        change -= move * (normals.pair(lane) + 0.5 * move);
        normals.set(lane, normals.pair(lane) + move);
      }
    }
    log_likelihood.set(lane, log_likelihood.pair(lane) + change);
  }
}

}  // namespace variate::monte_carlo
