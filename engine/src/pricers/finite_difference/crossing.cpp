#include "pricers/finite_difference/crossing.hpp"

#include <algorithm>

namespace variate::finite_difference {

Crossing::Crossing(const Terms& terms, const Claim& claim, const Span& span, PriceMap map_after,
                   std::function<double(double)> later_value)
    : terms_(terms),
      claim_(claim),
      span_(span),
      before_(span.map_at(span.end)),
      after_(map_after),
      later_value_(std::move(later_value)),
      at_maturity_(span.end == terms.maturity()),
      observed_(terms.barrier && span.date.observation),
      // An American's value after the date already allows for exercise then.
      allows_exercise_(terms.american ? span.date.dividend
                                      : span.date.exercise && !terms.exercise_dates.empty()) {
  if (claim.premium_only)
    european_.emplace(terms.payoff, terms.underlying, terms.variance, span.end);
}

double Crossing::held(double state, std::optional<double> known) const {
  const double dropped = std::max(state - span_.date.drop, 0.0);
  const bool continuous = terms_.has_continuous_barrier();
  if (((continuous || observed_) && terms_.is_past_barrier(after_.price(dropped))) ||
      (continuous && terms_.is_past_barrier(before_.price(state)))) {
    return claim_.knocked_value(span_.end, dropped);
  }
  return known ? *known : later_value_(dropped);
}

double Crossing::exercised(double state) const {
  return terms_.exercise_value(before_.price(state)) - (european_ ? (*european_)(state) : 0);
}

std::vector<double> Crossing::known_breaks() const {
  const Date& date = span_.date;
  std::vector<double> breaks;
  const auto add_after = [&](double price) { breaks.push_back(after_.state(price) + date.drop); };
  for (const double price : terms_.breaks) {
    if (at_maturity_) add_after(price);
    if (allows_exercise() && !terms_.is_vanilla()) breaks.push_back(before_.state(price));
  }
  if (observed_ || (date.dividend && terms_.has_continuous_barrier())) {
    add_after(terms_.barrier->level);
  }
  if (date.drop > 0) breaks.push_back(date.drop);
  return breaks;
}

}  // namespace variate::finite_difference
