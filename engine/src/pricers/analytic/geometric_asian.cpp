#include "pricers/analytic/geometric_asian.hpp"

#include "market/underlying.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/rounding.hpp"
#include "products/payoff.hpp"
#include "products/terms.hpp"

namespace variate {

Estimate geometric_asian_value(const Problem& problem) {
  const auto& asian = std::get<Asian>(problem.contract);
  const Underlying underlying(problem.market, asian.maturity);
  const auto variance =
      TermStructure::of_variance(std::get<BlackScholes>(problem.model).volatility);
  const double spot = underlying.spot();
  const KnownFixings known = known_fixings(asian, spot);

  double log_growth = 0;
  double log_variance = 0;
  double previous = 0;
  int remaining = asian.fixings;
  for (const double date : schedule(problem)) {
    // An interval's shock moves every fixing still to come.
    const double share = static_cast<double>(remaining--) / known.terms;
    log_variance += share * share * variance.total(previous, date);
    log_growth += std::log(underlying.forward(date) / spot) - 0.5 * variance.total(date);
    previous = date;
  }
  log_growth /= known.terms;
  const double log_today = (known.sum + asian.fixings * std::log(spot)) / known.terms;
  const double forward = std::exp(log_today + log_growth + 0.5 * log_variance);
  const double sign = sign_of(asian.right);
  const double deviation = std::sqrt(std::max(log_variance, 0.0));
  const double value = black(sign, forward, asian.strike, deviation);

  // Rounding moves the forward, which matters in proportion to the slope in it.
  const double summing = std::sqrt(asian.fixings) * (std::abs(log_growth) + log_variance);
  const double size = value + black_asset_digital(sign, forward, asian.strike, deviation + 1e-12);
  return underlying.discount(0, asian.maturity) *
         Estimate{value, rounded(size, std::abs(log_today) + summing).error};
}

}  // namespace variate
