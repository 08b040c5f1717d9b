#include "problem/bumped_greeks.hpp"

#include "models/log_return.hpp"
#include "problem/bumps.hpp"

namespace variate {

void bump_vega_and_rho(const Problem& problem, Greeks& greeks,
                       const std::function<double(const Problem&)>& reprice) {
  // Each bump is this share of the distance over which the price bends.
  constexpr double share = 0.003;
  const double maturity = problem.maturity();
  const auto slope = [&](const std::optional<Problem>& lower, const std::optional<Problem>& higher,
                         double step) -> std::optional<double> {
    if (!lower || !higher || !(step > 0)) return std::nullopt;
    const double value = (reprice(*higher) - reprice(*lower)) / (2 * step);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
  };

  if (const std::optional<double> volatility = vega_parameter(problem.dynamics, maturity)) {
    const double step = share * *volatility;
    greeks.vega = slope(with_volatility_moved(problem, 0, -step),
                        with_volatility_moved(problem, 0, step), step);
  }

  // Early exercise makes the price bend sharply near a rate of zero.
  const double deviation = std::sqrt(LogReturn(problem.dynamics, maturity).cumulants()[1]);
  const double rate_step = share * std::clamp(deviation / maturity, 1e-4,
                                              problem.product.has_early_exercise() ? 0.05 : 0.2);
  greeks.rho =
      slope(with_rate_moved(problem, -rate_step), with_rate_moved(problem, rate_step), rate_step);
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
