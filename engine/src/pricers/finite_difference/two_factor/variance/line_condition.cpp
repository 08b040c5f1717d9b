// The order on one date is the schedule's: exercise, the dividend, then an observation or the end
// of a first stage. With no dividend, an observation comes before a Bermudan's exercise.

#include "pricers/finite_difference/two_factor/variance/line_condition.hpp"

#include <algorithm>
#include <limits>

#include "pricers/finite_difference/two_factor/crossings.hpp"

namespace variate::finite_difference::two_factor {
namespace {

constexpr double no_choice = -std::numeric_limits<double>::infinity();

}  // namespace

const BarrierLevel* Leg::breached_at(double price) const {
  for (const BarrierLevel& barrier : product.barriers) {
    if (barrier.is_breached(price)) return &barrier;
  }
  return nullptr;
}

double Leg::paid_at_breach(const BarrierLevel& barrier, double price) const {
  return is_american() ? std::max(barrier.rebate, view.exercise_value(price)) : barrier.rebate;
}

LineCondition::LineCondition(const Leg& leg, const Segment& segment, Numbers prices,
                             std::vector<double> later, const LineCondition* twin)
    : leg_(leg),
      event_(segment.event),
      prices_(prices),
      later_(std::move(later)),
      twin_(twin),
      before_(segment.map_at(segment.end)),
      after_(leg.view.underlying.price_map(segment.end, Side::after)),
      at_maturity_(segment.end == leg.product.maturity),
      is_continuous_(leg.product.is_monitored_continuously()),
      // An American's later values allow for exercise already, unless the date changes them.
      allows_exercise_(
          leg.has_exercise() &&
          (leg.product.is_american() ? event_.dividend || event_.observation : event_.exercise)),
      smooth_rows_{std::max(leg.live.first - 1, 0),
                   std::min(leg.live.last + 1, static_cast<int>(prices.size()) - 1)},
      values_(prices.size()),
      gains_(prices.size()),
      breaks_(known_breaks()) {
  for (std::size_t node = 0; node < prices.size(); ++node) {
    const Choice both = choice(prices[node], static_cast<int>(node));
    values_[node] = std::max(both.held, both.other);
    gains_[node] = both.other - both.held;
  }
  const auto gain_at = [this](double price) {
    const Choice both = choice(price, -1);
    return both.other - both.held;
  };
  add_crossings(prices, gains_, values_, gain_at, breaks_);
  if (!allows_exercise_) gains_.clear();
  const std::size_t count = smooth_rows_.last + 1 - smooth_rows_.first;
  // A call's boundary may lie among wide cells, where averaging would bend its straight part.
  const double shares = leg.product.is_vanilla() && leg.product.payoff.is_call() ? 1 : 0;
  for (std::size_t node = 0; node < prices.size(); ++node) values_[node] -= shares * prices[node];
  smooth(
      prices.subspan(smooth_rows_.first, count),
      [&](double price) { return value(price, -1) - shares * price; }, breaks_, false,
      std::span(values_).subspan(smooth_rows_.first, count));
  for (std::size_t node = 0; node < prices.size(); ++node) values_[node] += shares * prices[node];
}

double LineCondition::price_after(double price) const {
  if (!event_.dividend) return price;
  const double state = before_.state(price) - event_.fall;
  return after_.price(event_.fall > 0 ? std::max(state, 0.0) : state);
}

double LineCondition::price_before(double price) const {
  return event_.dividend ? before_.price(after_.state(price) + event_.fall) : price;
}

double LineCondition::later(double price, int node) const {
  const Product& product = leg_.product;
  if (at_maturity_) {
    return product.knock == Knock::in ? product.barriers.front().rebate : product.payoff(price);
  }
  if (node >= 0) return later_[node];
  const std::size_t count = smooth_rows_.last + 1 - smooth_rows_.first;
  return interpolate(prices_.subspan(smooth_rows_.first, count),
                     Numbers(later_).subspan(smooth_rows_.first, count), price);
}

LineCondition::Choice LineCondition::choice(double price, int node) const {
  const Product& product = leg_.product;
  const bool knocks_in = product.knock == Knock::in;
  const double exercise = allows_exercise_ ? leg_.view.exercise_value(price) : no_choice;
  if (is_continuous_ || (event_.observation && !event_.dividend)) {
    if (const BarrierLevel* barrier = leg_.breached_at(price)) {
      return {knocks_in ? twin_->value(price, node) : leg_.paid_at_breach(*barrier, price),
              no_choice};
    }
  }
  const double after = price_after(price);
  if (event_.dividend) {
    node = -1;
    const BarrierLevel* barrier =
        is_continuous_ || event_.observation ? leg_.breached_at(after) : nullptr;
    if (barrier != nullptr) {
      return {knocks_in ? twin_->later(after, node) : leg_.paid_at_breach(*barrier, after),
              exercise};
    }
  }
  const double held = later(after, node);
  if (!event_.stage_end || !product.first_stage) return {held, exercise};
  if (twin_ != nullptr) return {held, twin_->later(after, node)};
  const Payoff& option = product.first_stage->payoff;
  return {0, option.sign() * (held - option.strike())};
}

double LineCondition::value(double price, int node) const {
  const Choice both = choice(price, node);
  return std::max(both.held, both.other);
}

std::vector<double> LineCondition::known_breaks() const {
  std::vector<double> breaks;
  if (leg_.product.knock == Knock::in) breaks = twin_->breaks_;
  for (const double price : leg_.view.breaks) {
    if (at_maturity_) breaks.push_back(price_before(price));
    if (allows_exercise_ && !leg_.view.is_vanilla()) breaks.push_back(price);
  }
  if (event_.observation || (event_.dividend && is_continuous_)) {
    for (const BarrierLevel& barrier : leg_.product.barriers) {
      breaks.push_back(price_before(barrier.level));
    }
  }
  if (event_.fall > 0) breaks.push_back(before_.price(event_.fall));
  return breaks;
}

}  // namespace variate::finite_difference::two_factor
