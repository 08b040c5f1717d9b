#include "problem/periods.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace variate {

PeriodMaker::PeriodMaker(const Problem& problem, const Underlying& underlying)
    : underlying_(underlying),
      clock_(problem.dynamics.is_black_scholes() ? problem.dynamics.variance()
                                                 : TermStructure::of_variance(1.0)) {}

Period PeriodMaker::operator()(double start, Side start_side, double end, Side end_side) {
  const auto log_retained = [&](double time, Side side) {
    return std::log(
        std::max(underlying_.price_map(time, side).scale, std::numeric_limits<double>::min()));
  };
  const double earlier = std::min(start, end);
  const double later = std::max(start, end);
  if (later == earlier || std::abs(later - earlier - length_) > 1e-15 * later) {
    length_ = later - earlier;
  }
  const double kept = underlying_.has_dividends()
                          ? log_retained(end, end_side) - log_retained(start, start_side)
                          : 0;
  return {underlying_.carry(start, end) + kept,
          std::max(clock_.average(earlier, later) * length_, 0.0)};
}

std::vector<Period> periods_of(const Problem& problem, const Underlying& underlying) {
  PeriodMaker period_between(problem, underlying);
  std::vector<Period> periods;
  periods.reserve(problem.product.observations.size());
  double start = 0;
  for (const double end : problem.product.observations) {
    periods.push_back(period_between(start, Side::after, end, Side::after));
    start = end;
  }
  return periods;
}

}  // namespace variate
