#include "pricers/convolution/nested_sum.hpp"

#include "models/log_return.hpp"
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

}  // namespace

NestedSum nested_sum_of(const Problem& problem) {
  const Product& product = problem.product;
  const Underlying underlying(problem.market, product.maturity);
  KnownFixings known = known_fixings(product, underlying.spot());
  if (underlying.has_cash()) {
    for (const double date : problem.product.observations) {
      known.sum += underlying.price_map(date, Side::after).shift;
    }
  }
  const double state = underlying.initial_state();
  NestedSum sum{.sign = product.payoff.sign(),
                .scale = underlying.discount(0, product.maturity) * state / known.terms,
                .strike = (product.payoff.strike() * known.terms - known.sum) / state,
                .periods = periods_of(problem, underlying)};
  if (!problem.dynamics.is_black_scholes() && LogReturn(problem.dynamics, 1).cumulants()[1] == 0) {
    for (Period& period : sum.periods) period.clock = 0;
  }
  absorb_deterministic_ends(sum);
  sum.log_means.resize(sum.periods.size());
  double later = 0;
  for (std::size_t index = sum.periods.size(); index-- > 0;) {
    sum.log_means[index] = sum.periods[index].growth + later;
    later = softplus(sum.log_means[index]);
  }
  return sum;
}

}  // namespace variate::convolution
