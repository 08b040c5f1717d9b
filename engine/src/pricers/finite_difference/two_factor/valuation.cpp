#include "pricers/finite_difference/two_factor/valuation.hpp"

#include <cmath>

#include "pricers/control/twin.hpp"
#include "pricers/finite_difference/two_factor/basket/basket.hpp"
#include "pricers/finite_difference/two_factor/variance/variance.hpp"
#include "problem/bumps.hpp"

namespace variate::finite_difference::two_factor {
namespace {

Problem with_rate_raised(Problem problem, double change) {
  problem.greeks = false;
  return *with_rate_moved(std::move(problem), change);
}

Problem with_volatility_raised(Problem problem, std::size_t asset, double change) {
  problem.dynamics = *with_vega_parameter_moved(problem.dynamics, asset, change);
  problem.greeks = false;
  return problem;
}

}  // namespace

Reading value_on_grid(const Problem& problem, const TwoFactorGrid& grid, const Observer& observer) {
  return problem.product.basket ? value_basket(problem, grid, observer)
                                : value_with_variance(problem, grid, observer);
}

void add_bumped_greeks(const Problem& problem, const TwoFactorGrid& grid, double base,
                       Reading& reading) {
  // The nodes stay put, so a step this small gives the tangent of the grid's own price.
  constexpr double step = 1e-6;
  const auto slope = [&](const Problem& moved) {
    return (value_on_grid(moved, grid).price - base) / step;
  };
  reading.greeks.rho = slope(with_rate_raised(problem, step));
  for (std::size_t asset = 0; asset < reading.asset_greeks.size(); ++asset) {
    reading.asset_greeks[asset].vega = slope(with_volatility_raised(problem, asset, step));
  }
}

Reading exact_reading(const Problem& problem) {
  Reading reading{.price = twin_value(problem)};
  const auto slope = [&](const Problem& moved, double step) {
    return (twin_value(moved) - reading.price) / step;
  };
  constexpr double step = 1e-6;
  const double time_step = step * time_to_first_event(problem);
  reading.greeks.theta = slope(with_time_advanced(problem, time_step), time_step);
  reading.greeks.rho = slope(with_rate_raised(problem, step), step);
  const std::size_t assets = problem.market.assets.size();
  for (std::size_t asset = 0; asset < std::max<std::size_t>(assets, 1); ++asset) {
    Problem moved = problem;
    double& spot = assets > 0 ? moved.market.assets[asset].spot : moved.market.spot;
    const double deviation = *vega_parameter(problem.dynamics, problem.maturity(), asset) *
                             std::sqrt(problem.maturity());
    const double bump = 2e-3 * std::clamp(deviation, 0.01, 1.0) *
                        (assets > 0 ? spot : problem.underlying().initial_state());
    spot += bump;
    const double above = slope(moved, bump);
    spot -= 2 * bump;
    const double below = slope(moved, -bump);
    reading.asset_greeks.push_back({0.5 * (above + below), (above - below) / bump,
                                    slope(with_volatility_raised(problem, asset, step), step)});
  }
  if (assets > 0) return reading;
  const AssetGreeks only = reading.asset_greeks.front();
  return {reading.price,
          {only.delta, only.gamma, reading.greeks.theta, only.vega, reading.greeks.rho}};
}

void correct_greeks(Reading& reading, double weight, const Reading& plus, const Reading& minus) {
  for (const auto greek :
       {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
    std::optional<double>& own = reading.greeks.*greek;
    if (own && plus.greeks.*greek && minus.greeks.*greek) {
      *own += weight * (*(plus.greeks.*greek) - *(minus.greeks.*greek));
    }
  }
  for (std::size_t asset = 0; asset < reading.asset_greeks.size(); ++asset) {
    for (const auto greek : {&AssetGreeks::delta, &AssetGreeks::gamma, &AssetGreeks::vega}) {
      reading.asset_greeks[asset].*greek +=
          weight * (plus.asset_greeks[asset].*greek - minus.asset_greeks[asset].*greek);
    }
  }
}

}  // namespace variate::finite_difference::two_factor
