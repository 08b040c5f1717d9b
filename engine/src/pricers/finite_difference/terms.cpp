#include "pricers/finite_difference/terms.hpp"

#include <algorithm>

namespace variate::finite_difference {
namespace {

/// Two prices this close, relatively, are the same price.
constexpr double same_price = 1e-13;

std::vector<double> find_breaks(const Terms& terms, std::optional<PriceRange> range) {
  if (terms.payoff.expression() == nullptr) return {terms.payoff.strike()};
  if (range) {
    // One search tries a fixed number of prices, so a wide range is taken in pieces. Their ends are
    // no round numbers, where a break would be.
    constexpr double piece = 97.31;
    std::vector<double> breaks;
    for (double low = range->low; low < range->high; low *= piece) {
      const std::vector<double> found =
          terms.payoff.breaks(low, std::min(low * piece, range->high));
      breaks.insert(breaks.end(), found.begin(), found.end());
    }
    return breaks;
  }
  const double deviation = terms.deviation(terms.maturity());
  const double carry = std::abs(terms.underlying.carry(0, terms.maturity()));
  const double reach = std::exp(std::min(1 + carry + deviation * (9 + deviation), 300.0));
  const double spot = terms.underlying.spot();
  return terms.payoff.breaks(spot / reach * (terms.underlying.has_dividends() ? 1e-4 : 1),
                             spot * reach);
}

bool jumps_at(const Payoff& payoff, double price) {
  const auto change_across = [&](double share) {
    return std::abs(payoff(price * (1 + share)) - payoff(price * (1 - share)));
  };
  const double size = std::abs(payoff(price));
  return change_across(1e-11) > 0.5 * change_across(1e-7) + 1e-12 * size;
}

/// Nobody exercises at a convex kink, so only the other breaks are corners.
std::vector<Terms::Corner> find_corners(const Payoff& payoff, const std::vector<double>& breaks) {
  constexpr double probe = 1e-7;
  std::vector<Terms::Corner> corners;
  for (const double price : breaks) {
    const double left = payoff(price * (1 - same_price));
    const double right = payoff(price * (1 + same_price));
    const double top = std::max(left, right);
    const double bend = payoff(price * (1 - probe)) + payoff(price * (1 + probe)) - 2 * top;
    if (bend < -1e-11 * std::abs(top)) corners.push_back({price, top});
  }
  return corners;
}

}  // namespace

double work_of_payoff(const Payoff& payoff) {
  return payoff.is_formula() ? 4 + 0.5 * static_cast<double>(payoff.formula_length()) : 0;
}

Terms::Terms(const Problem& problem, std::optional<PriceRange> range)
    : underlying(problem.market, problem.maturity()),
      variance(problem.dynamics.variance()),
      payoff(problem.product.payoff),
      payoff_work(work_of_payoff(payoff)),
      american(problem.product.is_american()),
      exercise_dates(problem.product.early_exercise.dates),
      knock(problem.product.knock),
      observations(problem.product.observations) {
  if (const BarrierLevel* level = problem.product.barrier()) barrier = *level;
  breaks = find_breaks(*this, range);
  if (is_vanilla()) return;
  for (const double price : breaks) {
    if (jumps_at(payoff, price)) jumps.push_back(price);
  }
  if (american) corners = find_corners(payoff, breaks);
}

bool Terms::is_past_barrier(double price) const {
  return barrier->is_breached(price * (barrier->is_up() ? 1 + same_price : 1 - same_price));
}

double Terms::exercise_value(double price) const {
  if (is_vanilla()) return payoff.sign() * (price - payoff.strike());
  for (const Corner& corner : corners) {
    if (std::abs(price - corner.price) <= same_price * corner.price) return corner.value;
  }
  return payoff(price);
}

}  // namespace variate::finite_difference
