#include "problem/solution.hpp"

#include <array>
#include <numeric>

#include "math/polynomial.hpp"
#include "models/log_return.hpp"
#include "problem/bumps.hpp"
#include "problem/schedule.hpp"

namespace variate {
namespace {

/// The time over which the price bends: an extreme's first date, or the mean date of an average.
double horizon_of(const Problem& problem) {
  const std::vector<double>& dates = problem.product.observations;
  if (!problem.product.average) return time_to_first_event(problem);
  if (dates.empty()) return 0.5 * problem.maturity();
  return std::accumulate(dates.begin(), dates.end(), 0.0) / static_cast<double>(dates.size());
}

/// Beside a lookback's kink the points all lie on the spot's side of it.
Derivatives spot_derivatives(Problem problem, const Solution& solution, double step) {
  const double lead = lookback_lead(problem).value_or(HUGE_VAL);
  const bool is_centred = std::abs(lead) > step;
  if (!is_centred) {
    const bool rises = (problem.product.extreme == RunningExtreme::highest) == (lead > 0);
    step *= rises ? 0.5 : -0.5;
  }
  const std::array<double, 4> changes{0, step, is_centred ? -step : 2 * step, 3 * step};
  const int count = is_centred ? 3 : 4;
  const double spot = problem.market.spot;
  std::array<double, 4> prices{};
  for (int point = 0; point < count; ++point) {
    problem.market.spot = spot + changes[point];
    prices[point] = solution.reprice(problem);
  }
  Derivatives fit = polynomial_through(changes.data(), prices.data(), count, 0);
  fit.value = prices.front();
  return fit;
}

Greeks greeks_of(const Problem& problem, const Solution& solution) {
  // Each bump is a share of the distance over which the price bends.
  constexpr double spot_share = 0.003;
  constexpr double share = 2e-5;
  const double maturity = problem.maturity();
  const double horizon = horizon_of(problem);
  const double deviation =
      std::clamp(std::sqrt(LogReturn(problem.dynamics, horizon).cumulants()[1]), 1e-3, 1.0);
  const Derivatives spot = spot_derivatives(
      problem, solution, spot_share * deviation * problem.underlying().initial_state());
  const auto slope = [&](const Problem& moved, double change) {
    return (solution.reprice(moved) - spot.value) / change;
  };

  Greeks greeks{.delta = spot.slope, .gamma = spot.curvature};
  // Going back in time passes no date.
  greeks.theta = slope(with_time_advanced(problem, -share * horizon), -share * horizon);
  const double rate_change = share * std::min(deviation / maturity, 1.0);
  greeks.rho = slope(*with_rate_moved(problem, rate_change), rate_change);
  if (const std::optional<double> volatility = vega_parameter(problem.dynamics, maturity)) {
    const double change = share * std::max(*volatility, 0.05);
    if (const auto moved = with_volatility_moved(problem, 0, change)) {
      greeks.vega = slope(*moved, change);
    }
  }
  return greeks;
}

}  // namespace

std::optional<double> lookback_lead(const Problem& problem) {
  const Product& product = problem.product;
  if (!product.extreme) return std::nullopt;
  const double sign = product.extreme == RunningExtreme::highest ? 1 : -1;
  const auto lead_over = [&](double level) { return sign * (problem.market.spot - level); };
  std::optional<double> lead;
  if (product.past_extreme) lead = lead_over(*product.past_extreme);
  if (product.floating_strike) return lead;
  return std::min(lead.value_or(HUGE_VAL), lead_over(product.payoff.strike()));
}

Result result_of(const Problem& problem, const Solution& solution, const char* algorithm,
                 Evidence evidence) {
  Result result = bounded_result(solution.estimate, algorithm, evidence);
  if (problem.greeks) result.greeks = greeks_of(problem, solution);
  return result;
}

}  // namespace variate
