#include "pricers/analytic/geometric_asian.hpp"

#include "market/underlying.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/rounding.hpp"
#include "products/payoff.hpp"

namespace variate {

Estimate geometric_asian_value(const Problem& problem) {
  const Product& product = problem.product;
  const auto fixings = static_cast<int>(product.observations.size());
  const Underlying underlying = problem.underlying();
  const auto variance = problem.dynamics.variance();
  const double spot = underlying.spot();
  const KnownFixings known = known_fixings(product, spot);

  double log_growth = 0;
  double log_variance = 0;
  double previous = 0;
  int remaining = fixings;
  for (const double date : product.observations) {
    // An interval's shock moves every fixing still to come.
    const double share = static_cast<double>(remaining--) / known.terms;
    log_variance += share * share * variance.total(previous, date);
    log_growth += std::log(underlying.forward(date) / spot) - 0.5 * variance.total(date);
    previous = date;
  }
  log_growth /= known.terms;
  const double log_today = (known.sum + fixings * std::log(spot)) / known.terms;
  const double forward = std::exp(log_today + log_growth + 0.5 * log_variance);
  const double sign = product.payoff.sign();
  const double deviation = std::sqrt(std::max(log_variance, 0.0));
  const double value = black(sign, forward, product.payoff.strike(), deviation);

  // Rounding moves the forward, which matters in proportion to the slope in it.
  const double summing = std::sqrt(fixings) * (std::abs(log_growth) + log_variance);
  const double size =
      value + black_asset_digital(sign, forward, product.payoff.strike(), deviation + 1e-12);
  return underlying.discount(0, product.maturity) *
         Estimate{value, rounded(size, std::abs(log_today) + summing).error};
}

}  // namespace variate
