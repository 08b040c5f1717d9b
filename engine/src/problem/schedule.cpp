#include "problem/schedule.hpp"

#include <algorithm>

#include "market/curve.hpp"

namespace variate {
namespace {

/// Calls `action` on each curve of rates.
void for_each_rate_curve(auto& market, const auto& action) {
  action(market.rate);
  action(market.yield);
  for (auto& asset : market.assets) action(asset.yield);
}

void extend_past(RunningAverage& average, double spot, double change) {
  const double before = average.past_time;
  average.past_time += change;
  const double weight = average.past_time == 0 ? 1 : change / average.past_time;
  if (before == 0) {
    average.past_average = spot;
  } else if (average.geometric) {
    average.past_average *= std::pow(spot / average.past_average, weight);
  } else {
    average.past_average += weight * (spot - average.past_average);
  }
}

std::vector<Event> list_events(const Problem& problem, const ScheduleOptions& options) {
  using Dividends = ScheduleOptions::Dividends;
  const Product& product = problem.product;
  std::vector<Event> events;
  events.reserve(product.early_exercise.dates.size() + product.observations.size() + 1);
  for (const double time : product.early_exercise.dates) {
    events.push_back({.time = time, .exercise = true});
  }
  for (const double time : product.observations) {
    events.push_back({.time = time, .observation = true});
  }
  if (product.first_stage) events.push_back({.time = product.first_stage->end, .stage_end = true});
  if (options.dividends != Dividends::none && !problem.market.dividends.empty()) {
    const Underlying underlying = problem.underlying();
    for (const Underlying::Payment& payment : underlying.payments()) {
      if (options.dividends == Dividends::falls_only && payment.fall == 0) continue;
      events.push_back({.time = payment.time, .dividend = true, .fall = payment.fall});
    }
  }
  const auto add_times = [&](std::span<const double> times) {
    for (const double time : times) {
      if (time > 0 && time < product.maturity) events.push_back({time});
    }
  };
  if (options.curve_points) {
    for_each_rate_curve(problem.market, [&](const Curve& curve) {
      add_times(TermStructure::of_rates(curve).changes_before(product.maturity));
    });
    if (problem.dynamics.volatility) {
      add_times(problem.dynamics.variance().changes_before(product.maturity));
    }
  }
  add_times(options.further_times);
  events.push_back({product.maturity});
  return events;
}

}  // namespace

EventSchedule schedule_of(const Problem& problem, const ScheduleOptions& options) {
  std::vector<Event> events = list_events(problem, options);
  const auto earlier = [](const Event& a, const Event& b) { return a.time < b.time; };
  if (!std::is_sorted(events.begin(), events.end(), earlier)) {
    std::sort(events.begin(), events.end(), earlier);
  }
  EventSchedule schedule;
  schedule.reserve(events.size());
  for (const Event& event : events) {
    if (schedule.empty() || event.time > schedule.back().time + same_date ||
        (event.observation && schedule.back().observation)) {
      schedule.push_back(event);
      continue;
    }
    Event& date = schedule.back();
    date.exercise |= event.exercise;
    date.dividend |= event.dividend;
    date.fall += event.fall;
    date.observation |= event.observation;
    date.stage_end |= event.stage_end;
  }
  schedule.back().time = problem.maturity();
  return schedule;
}

double time_to_first_event(const Problem& problem) {
  double first = schedule_of(problem).front().time;
  // A dividend of nothing, or a curve of one point, is no event but must not be passed either.
  for (const Dividend& dividend : problem.market.dividends) {
    if (dividend.time > 0) first = std::min(first, dividend.time);
  }
  const auto count_first_point = [&](const Curve& curve) {
    if (!curve.points.empty()) first = std::min(first, curve.points.front().time);
  };
  for_each_rate_curve(problem.market, count_first_point);
  if (problem.dynamics.volatility) count_first_point(*problem.dynamics.volatility);
  return first;
}

Problem with_time_advanced(Problem problem, double change) {
  Product& product = problem.product;
  std::vector<Dividend>& dividends = problem.market.dividends;
  std::erase_if(dividends, [&](const Dividend& dividend) {
    return dividend.time <= 0 || product.maturity == 0;
  });
  for (Dividend& dividend : dividends) dividend.time -= change;
  product.maturity -= change;
  for (double& time : product.early_exercise.dates) time -= change;
  for (double& time : product.observations) time -= change;
  if (product.first_stage) product.first_stage->end -= change;
  if (product.average && product.observations.empty()) {
    if (product.average->past_time + product.maturity + change == 0) {
      // An average over no time at all is the price at maturity.
      product.observations = {product.maturity};
    } else {
      extend_past(*product.average, problem.market.spot, change);
    }
  }
  for_each_rate_curve(problem.market,
                      [change](Curve& curve) { curve = rates_seen_later(curve, change); });
  if (std::optional<Curve>& volatility = problem.dynamics.volatility) {
    volatility = volatilities_seen_later(*volatility, change);
  }
  problem.elapsed += change;
  return problem;
}

}  // namespace variate
