#include "pricers/exercise_boundary/timeline.hpp"

#include "market/term_structure.hpp"
#include "pricers/analytic/flat_market.hpp"

namespace variate::boundary {

std::optional<double> Period::perpetual_level(Edge edge) const {
  if (rate <= 0 && (drift() <= 0 || decay() <= 0)) return std::nullopt;
  double power = decaying_power(drift(), variance, rate);
  if (edge == Edge::lower) power = -2 * rate / (variance * power);
  return -std::log1p(-1 / power);
}

Timeline timeline_of(const Problem& problem) {
  const Market& market = problem.market;
  const bool put = !problem.product.payoff.is_call();
  const auto rate = TermStructure::of_rates(put ? market.rate : market.yield);
  const auto yield = TermStructure::of_rates(put ? market.yield : market.rate);
  const auto variance = problem.dynamics.variance();
  std::vector<double> starts{0};
  for (const TermStructure* curve : {&rate, &yield, &variance}) {
    const std::vector<double> changes = curve->changes_before(problem.maturity());
    starts.insert(starts.end(), changes.begin(), changes.end());
  }
  std::sort(starts.rbegin(), starts.rend());
  Timeline timeline;
  double end = problem.maturity();
  for (const double start : starts) {
    if (start == end) continue;
    timeline.push_back({end - start, rate.rate_at(start), yield.rate_at(start),
                        std::max(variance.rate_at(start), least_volatility * least_volatility)});
    end = start;
  }
  return timeline;
}

}  // namespace variate::boundary
