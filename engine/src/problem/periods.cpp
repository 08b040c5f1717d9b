#include "problem/periods.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace variate {

std::vector<Period> periods_of(const Problem& problem, const Underlying& underlying) {
  const TermStructure clock = problem.dynamics.is_black_scholes() ? problem.dynamics.variance()
                                                                  : TermStructure::of_variance(1.0);
  const std::vector<double>& dates = problem.product.observations;
  const double interval =
      (underlying.maturity() + problem.elapsed) / static_cast<double>(dates.size());
  std::vector<Period> periods;
  periods.reserve(dates.size());
  double start = 0;
  double log_retained = 0;
  for (const double end : dates) {
    const double retained = underlying.price_map(end, Side::after).scale;
    const double next = std::log(std::max(retained, std::numeric_limits<double>::min()));
    // Differences of dates would make equal periods differ in their last digits.
    const double length = periods.empty() ? end : interval;
    periods.push_back({underlying.carry(start, end) + (next - log_retained),
                       std::max(clock.average(start, end) * length, 0.0)});
    start = end;
    log_retained = next;
  }
  return periods;
}

}  // namespace variate
