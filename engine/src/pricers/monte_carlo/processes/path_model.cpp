#include "pricers/monte_carlo/processes/path_model.hpp"

#include <algorithm>
#include <cmath>

#include "math/ziggurat.hpp"

namespace variate::monte_carlo {
namespace {

/// Null for a model that only jumps.
ProcessPointer diffusion_process(const Problem& problem, const MonteCarlo& method,
                                 const TimeGrid& grid) {
  if (method.sampling == Sampling::tree) return binomial_process(problem, grid);
  const Dynamics& dynamics = problem.dynamics;
  const PathScheme scheme = method.scheme;
  if (dynamics.local_volatility) return local_volatility_process(problem, grid, scheme);
  if (dynamics.has_stochastic_variance()) {
    if (scheme != PathScheme::best) return variance_by_scheme(dynamics, grid, scheme);
    return dynamics.square_root_variance
               ? heston_process(*dynamics.square_root_variance, grid, method.multilevel)
               : hull_white_process(*dynamics.lognormal_variance, grid);
  }
  if (!dynamics.volatility && !dynamics.correlated_assets) return nullptr;
  const bool aligned = method.sampling != Sampling::random || method.importance;
  ProcessPointer exact = dynamics.volatility ? lognormal_process(*dynamics.volatility, grid)
                                             : correlated_process(problem, grid, aligned);
  if (scheme == PathScheme::best) return exact;
  return lognormal_by_scheme(std::move(exact), problem, grid, scheme);
}

}  // namespace

std::optional<double> jump_intensity(const Dynamics& dynamics) {
  if (const auto* jumps = dynamics.jumps_of<NormalJumps>()) return jumps->intensity;
  if (const auto* jumps = dynamics.jumps_of<DoubleExponentialJumps>()) return jumps->intensity;
  return std::nullopt;
}

int count_factors(const Dynamics& dynamics) {
  if (const auto& assets = dynamics.correlated_assets) {
    return static_cast<int>(assets->volatilities.size());
  }
  return dynamics.has_stochastic_variance() ? 2 : 1;
}

std::array<double, 2> own_direction(const Dynamics& dynamics) {
  const double rho = dynamics.square_root_variance ? dynamics.square_root_variance->rho : 0;
  return {std::sqrt(1 - rho * rho), -rho};
}

double twin_volatility(const Problem& problem) {
  const Dynamics& dynamics = problem.dynamics;
  const double maturity = problem.maturity();
  if (dynamics.local_volatility) {
    const double price = problem.underlying().initial_state();
    return dynamics.local_volatility->diffusion(price) / price;
  }
  if (const auto& variance = dynamics.square_root_variance) {
    const double rate = std::max(variance->kappa * maturity, 1e-100);
    const double memory = -std::expm1(-rate) / rate;
    return std::sqrt(memory * variance->v0 + (1 - memory) * variance->theta);
  }
  if (const auto* jumps = dynamics.jumps_of<NormalInverseGaussianJumps>()) {
    return std::sqrt(jumps->delta /
                     std::sqrt((jumps->alpha - jumps->beta) * (jumps->alpha + jumps->beta)));
  }
  if (const auto& assets = dynamics.correlated_assets) {
    return *std::max_element(assets->volatilities.begin(), assets->volatilities.end());
  }
  return vega_parameter(dynamics, maturity).value_or(0);
}

double log_deviation(const Problem& problem) {
  return std::min(twin_volatility(problem) * std::sqrt(problem.maturity()), 1.0);
}

PathModel::PathModel(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid)
    : paths_{std::vector<Lanes>(std::max<std::size_t>(problem.market.assets.size(), 1))} {
  paths_.bridged = is_bridged(problem.product);
  processes_.push_back(diffusion_process(problem, method, grid));
  if (problem.dynamics.jumps) processes_.push_back(jump_process(*problem.dynamics.jumps, grid));
  std::erase(processes_, nullptr);
}

void PathModel::start(double dispersion, Generator& generator) {
  for (Lanes& growth : paths_.log_growth) {
    growth.fill(0);
    if (dispersion == 0) continue;
    for (double& value : growth) value = dispersion * draw_normal(generator);
  }
  for (const ProcessPointer& process : processes_) process->start(paths_);
}

}  // namespace variate::monte_carlo
