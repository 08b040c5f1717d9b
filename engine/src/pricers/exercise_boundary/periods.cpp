#include "pricers/exercise_boundary/periods.hpp"

#include "market/term_structure.hpp"
#include "pricers/analytic/flat_market.hpp"
#include "problem/schedule.hpp"

namespace variate::boundary {

std::optional<double> Period::perpetual_level(Edge edge) const {
  if (rate <= 0 && (drift() <= 0 || decay() <= 0)) return std::nullopt;
  double power = decaying_power(drift(), variance, rate);
  if (edge == Edge::lower) power = -2 * rate / (variance * power);
  return -std::log1p(-1 / power);
}

Periods put_periods(const Problem& problem) {
  const Market& market = problem.market;
  const bool put = !problem.product.payoff.is_call();
  const auto rate = TermStructure::of_rates(put ? market.rate : market.yield);
  const auto yield = TermStructure::of_rates(put ? market.yield : market.rate);
  const auto variance = problem.dynamics.variance();
  const EventSchedule schedule = schedule_of(problem);
  Periods periods;
  for (std::size_t index = schedule.size(); index-- > 0;) {
    const double start = index == 0 ? 0 : schedule[index - 1].time;
    const double end = schedule[index].time;
    // A date may stand for points of several curves that differ in their last digits.
    const double middle = 0.5 * (start + end);
    periods.push_back({end - start, rate.rate_at(middle), yield.rate_at(middle),
                       std::max(variance.rate_at(middle), least_volatility * least_volatility)});
  }
  return periods;
}

}  // namespace variate::boundary
