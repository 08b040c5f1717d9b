#include "models/dynamics.hpp"

#include <algorithm>
#include <cmath>

#include "market/curve.hpp"
#include "request/overloaded.hpp"

namespace variate {
namespace {

bool never_jumps(const Jumps& jumps) {
  return std::visit(
      Overloaded{
          [](const NormalJumps& normal) {
            return normal.intensity == 0 || (normal.mean == 0 && normal.deviation == 0);
          },
          [](const DoubleExponentialJumps& exponential) { return exponential.intensity == 0; },
          [](const VarianceGammaJumps& gamma) { return gamma.sigma == 0 && gamma.theta == 0; },
          [](const NormalInverseGaussianJumps& inverse) { return inverse.delta == 0; },
          [](const TemperedStableJumps& stable) { return stable.c == 0; }},
      jumps);
}

/// Returns whether the result is still at least 0.
bool shift_volatility(double& volatility, double change) {
  volatility += change;
  return volatility >= 0;
}

bool shift_root_of_variance(double& variance, double change) {
  const double root = std::sqrt(variance) + change;
  variance = root * root;
  return root >= 0;
}

}  // namespace

bool is_deterministic(const Dynamics& dynamics, double maturity) {
  const auto& [volatility, local, square_root, lognormal, assets, jumps] = dynamics;
  if (jumps && !never_jumps(*jumps)) return false;
  if (volatility) return dynamics.variance().total(maturity) == 0;
  if (local) return local->level == 0;
  if (square_root) return square_root->v0 == 0 && square_root->kappa * square_root->theta == 0;
  if (lognormal) return lognormal->v0 == 0;
  return !assets ||
         *std::max_element(assets->volatilities.begin(), assets->volatilities.end()) == 0;
}

std::optional<double> vega_parameter(const Dynamics& dynamics, double maturity, std::size_t asset) {
  const auto& [volatility, local, square_root, lognormal, assets, jumps] = dynamics;
  if (volatility) return std::sqrt(dynamics.variance().average(0, maturity));
  if (local) return local->level;
  if (square_root) return std::sqrt(square_root->v0);
  if (lognormal) return std::sqrt(lognormal->v0);
  if (assets) return assets->volatilities[asset];
  if (const auto* gamma = dynamics.jumps_of<VarianceGammaJumps>()) return gamma->sigma;
  return std::nullopt;
}

std::optional<Dynamics> with_vega_parameter_moved(Dynamics dynamics, std::size_t asset,
                                                  double change) {
  auto& [volatility, local, square_root, lognormal, assets, jumps] = dynamics;
  bool exists = false;
  if (volatility) {
    volatility = shifted(*volatility, change);
    exists = lowest_value(*volatility) >= 0 && !first_falling_variance(*volatility);
  } else if (local) {
    exists = shift_volatility(local->level, change);
  } else if (square_root) {
    exists = shift_root_of_variance(square_root->v0, change);
  } else if (lognormal) {
    exists = shift_root_of_variance(lognormal->v0, change);
  } else if (assets) {
    exists = shift_volatility(assets->volatilities[asset], change);
  } else if (auto* gamma = std::get_if<VarianceGammaJumps>(&*jumps)) {
    exists = shift_volatility(gamma->sigma, change) && gamma->theta < gamma->highest_theta();
  }
  return exists ? std::optional(std::move(dynamics)) : std::nullopt;
}

}  // namespace variate
