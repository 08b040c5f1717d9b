#include "pricers/convolution/nested_sum.hpp"

#include "products/payoff.hpp"

namespace variate::convolution {
namespace {

void absorb_deterministic_ends(NestedSum& sum) {
  std::vector<Period>& periods = sum.periods;
  for (const Period& period : periods) {
    if (period.clock > 0) break;
    const double growth = std::exp(period.growth);
    sum.scale *= growth;
    sum.strike = sum.strike / growth - 1;
    ++sum.deterministic_fixings;
  }
  periods.erase(periods.begin(), periods.begin() + sum.deterministic_fixings);
  while (!periods.empty() && periods.back().clock == 0) {
    const double growth = periods.back().growth;
    periods.pop_back();
    periods.back().growth += softplus(growth);
  }
}

/// What is certain in the sum of the fixings, less the same for a floating strike's final price.
double certain_part(const Problem& problem, const Underlying& underlying,
                    const WeightedFixings& fixings) {
  double certain = fixings.known;
  if (!underlying.has_cash()) return certain;
  const double final_shift = problem.product.floating_strike
                                 ? underlying.price_map(problem.maturity(), Side::after).shift
                                 : 0;
  double known_weight = fixings.total;
  for (const Fixing& fixing : fixings.dates) {
    certain += fixing.weight * (underlying.price_map(fixing.time, fixing.side).shift - final_shift);
    known_weight -= fixing.weight;
  }
  return certain - known_weight * final_shift;
}

/// From `start` to each fixing in turn, which may be back in time.
std::vector<Period> weighted_periods(const Problem& problem, const Underlying& underlying,
                                     Fixing start, const std::vector<Fixing>& dates) {
  std::vector<Period> periods;
  periods.reserve(dates.size());
  PeriodMaker period_between(problem, underlying);
  for (const Fixing& end : dates) {
    Period period = period_between(start.time, start.side, end.time, end.side);
    period.growth += std::log(end.weight / start.weight);
    periods.push_back(period);
    start = end;
  }
  return periods;
}

NestedSum unreduced_sum(const Problem& problem, WeightedFixings fixings) {
  const Product& product = problem.product;
  const Underlying underlying = problem.underlying();
  const double state = underlying.initial_state();
  const double scale = underlying.discount(0, product.maturity) * state / fixings.total;
  const double certain = certain_part(problem, underlying, fixings);
  if (!product.floating_strike) {
    return {.sign = product.payoff.sign(),
            .scale = scale,
            .strike = (product.payoff.strike() * fixings.total - certain) / state,
            .periods = weighted_periods(problem, underlying, {0, Side::after, 1}, fixings.dates)};
  }
  std::reverse(fixings.dates.begin(), fixings.dates.end());
  if (certain > 0) fixings.dates.push_back({0, Side::after, certain / state});
  const double growth = underlying.price_map(product.maturity, Side::after).scale *
                        std::exp(underlying.carry(0, product.maturity));
  return {.sign = -product.payoff.sign(),
          .scale = scale * growth,
          .strike = fixings.total,
          .periods = weighted_periods(problem, underlying, {product.maturity, Side::after, 1},
                                      fixings.dates)};
}

}  // namespace

bool has_nested_sum(const Problem& problem) {
  if (!problem.product.floating_strike) return true;
  const double certain = certain_part(problem, problem.underlying(), fixings_of(problem));
  return certain >= -1e-14 * problem.market.spot;
}

NestedSum nested_sum_of(const Problem& problem, int level) {
  NestedSum sum = unreduced_sum(problem, fixings_of(problem, level));
  if (is_deterministic(problem.dynamics, problem.maturity())) {
    for (Period& period : sum.periods) period.clock = 0;
  }
  if (!problem.underlying().has_spot_dividends()) absorb_deterministic_ends(sum);
  sum.log_means.resize(sum.periods.size());
  double later = 0;
  for (std::size_t index = sum.periods.size(); index-- > 0;) {
    sum.log_means[index] = sum.periods[index].growth + later;
    later = softplus(sum.log_means[index]);
  }
  return sum;
}

}  // namespace variate::convolution
