#include "problem/bumps.hpp"

#include "market/curve.hpp"
#include "problem/schedule.hpp"

namespace variate {

std::optional<Problem> with_spot_moved(Problem problem, std::size_t asset, double change) {
  Market& market = problem.market;
  double& spot = market.assets.empty() ? market.spot : market.assets[asset].spot;
  spot += change;
  if (spot <= 0) return std::nullopt;
  return problem;
}

std::optional<Problem> with_volatility_moved(Problem problem, std::size_t asset, double change) {
  std::optional<Dynamics> moved = with_vega_parameter_moved(problem.dynamics, asset, change);
  if (!moved) return std::nullopt;
  problem.dynamics = std::move(*moved);
  return problem;
}

std::optional<Problem> with_rate_moved(Problem problem, double change) {
  problem.market.rate = shifted(problem.market.rate, change);
  if (yield_follows_rate(problem.market)) problem.market.yield = problem.market.rate;
  return problem;
}

std::optional<Problem> with_today_moved(const Problem& problem, double change) {
  if (change > 0 && change >= time_to_first_event(problem)) return std::nullopt;
  return with_time_advanced(problem, change);
}

}  // namespace variate
