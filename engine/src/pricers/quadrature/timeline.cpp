#include "pricers/quadrature/timeline.hpp"

#include <algorithm>

namespace variate::quadrature {
namespace {

std::vector<Event> list_events(const Problem& problem, const Underlying& underlying) {
  using Kind = Event::Kind;
  std::vector<Event> events;
  for (const double date : problem.product.early_exercise.dates) {
    events.push_back({Kind::exercise, date});
  }
  for (const double date : problem.product.observations)
    events.push_back({Kind::observation, date});
  const bool is_american_call = problem.product.is_american() && problem.product.payoff.is_call();
  for (const Underlying::Payment& payment : underlying.payments()) {
    if (is_american_call) events.push_back({Kind::exercise, payment.time});
    if (payment.fall > 0) events.push_back({Kind::drop, payment.time, payment.fall});
  }
  const auto rank = [](const Event& event) {
    return event.time + same_date * static_cast<int>(event.kind);
  };
  std::sort(events.begin(), events.end(),
            [&](const Event& a, const Event& b) { return rank(a) < rank(b); });
  if (events.empty() || events.back().time < underlying.maturity() ||
      events.back().kind != Kind::observation) {
    events.push_back({Kind::maturity, underlying.maturity()});
  }
  return events;
}

}  // namespace

std::vector<Event> timeline(const Problem& problem, const Underlying& underlying) {
  const auto variance = problem.dynamics.variance();
  std::vector<Event> events = list_events(problem, underlying);
  double time = 0;
  double total_variance = 0;
  for (Event& event : events) {
    const Side side = event.kind == Event::Kind::exercise ? Side::before : Side::after;
    event.map = underlying.price_map(event.time, side);
    event.time = time = std::max(time, event.time);
    event.variance = total_variance = std::max(total_variance, variance.total(time));
    event.forward = underlying.initial_state() * std::exp(underlying.carry(0, time));
    event.discount = underlying.discount(0, time);
  }
  return events;
}

std::vector<Spread> spreads_of(const std::vector<Event>& events, double reach, double tilt) {
  // A state this far down, in logarithms, stands for one that a drop has wiped out.
  constexpr double ruin = -60;
  // It gives a range to dates that no variance comes before.
  constexpr double least_deviation = 1e-12;
  std::vector<Spread> spreads;
  // The share of the state that drops leave, along the lowest path and along the highest.
  double least_left = 1;
  double most_left = 1;
  for (const Event& event : events) {
    const double deviation = std::max(std::sqrt(event.variance), least_deviation);
    const double extent = reach * deviation + tilt * event.variance;
    const double lowest = std::log(std::max(least_left, std::exp(ruin)));
    const double highest = std::log(std::max(most_left, std::exp(ruin + 1)));
    const bool can_be_ruined = least_left <= std::exp(ruin);
    spreads.push_back({.low = lowest - extent,
                       .high = highest + extent,
                       .lowest_mean = can_be_ruined ? lowest - extent : lowest,
                       .highest_mean = highest,
                       .deviation = deviation,
                       .smoothness = deviation});
    if (event.kind != Event::Kind::drop) continue;
    least_left -= event.drop / event.state(-extent);
    most_left -= event.drop / event.state(extent);
  }
  return spreads;
}

}  // namespace variate::quadrature
