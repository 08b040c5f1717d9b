#include "problem/bumped_greeks.hpp"

#include "market/curve.hpp"
#include "models/log_return.hpp"

namespace variate {

void bump_vega_and_rho(const Problem& problem, Greeks& greeks,
                       const std::function<double(const Problem&)>& reprice) {
  // Each bump is this share of the distance over which the price bends.
  constexpr double share = 0.003;
  const double maturity = problem.maturity();
  std::array<Problem, 2> moved{problem, problem};
  const auto slope = [&](double step) {
    const double value = (reprice(moved[1]) - reprice(moved[0])) / (2 * step);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
  };

  const double volatility_step = share * vega_parameter(problem.dynamics, maturity).value_or(0);
  const auto lower = with_vega_parameter_moved(problem.dynamics, 0, -volatility_step);
  const auto higher = with_vega_parameter_moved(problem.dynamics, 0, volatility_step);
  if (volatility_step > 0 && lower && higher) {
    moved[0].dynamics = *lower;
    moved[1].dynamics = *higher;
    greeks.vega = slope(volatility_step);
  }

  // The caller finds the rho that holds a futures price.
  if (problem.market.underlying == UnderlyingKind::futures) return;
  // Early exercise makes the price bend sharply near a rate of zero.
  const double deviation = std::sqrt(LogReturn(problem.dynamics, maturity).cumulants()[1]);
  const double rate_step = share * std::clamp(deviation / maturity, 1e-4,
                                              problem.product.has_early_exercise() ? 0.05 : 0.2);
  for (const int side : {0, 1}) {
    moved[side].dynamics = problem.dynamics;
    Market& market = moved[side].market;
    market.rate = shifted(market.rate, side == 0 ? -rate_step : rate_step);
  }
  greeks.rho = slope(rate_step);
}

double greeks_distance(const Problem& problem, const Greeks& first, const Greeks& second) {
  const auto distance = [&](std::optional<double> Greeks::*greek, double unit) {
    return std::abs(*(first.*greek) - *(second.*greek)) /
           (std::abs(*(first.*greek)) + 0.01 * problem.scale() / unit);
  };
  const double spot = problem.market.spot;
  return std::max({distance(&Greeks::delta, spot), distance(&Greeks::gamma, spot * spot / 10),
                   distance(&Greeks::theta, std::min(problem.maturity(), 1.0))});
}

Warning unsettled_greeks_warning() {
  return {"rough-greeks", "greeks",
          "The value is not smooth at or beside the spot, so delta, gamma and theta are rough."};
}

}  // namespace variate
