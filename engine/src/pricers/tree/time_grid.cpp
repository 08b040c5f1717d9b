#include "pricers/tree/time_grid.hpp"

#include <algorithm>

namespace variate::tree {

TimeGrid equal_times(double maturity, int steps) {
  TimeGrid times(steps + 1, maturity);
  const double length = maturity / steps;
  for (int step = 0; step < steps; ++step) times[step] = step * length;
  return times;
}

TimeGrid equal_variance_times(const TermStructure& variance, double maturity, int steps) {
  TimeGrid times = equal_times(maturity, steps);
  if (variance.is_flat_until(maturity)) return times;
  const double each = variance.total(maturity) / steps;
  for (int step = 1; step < steps; ++step) times[step] = variance.time_of_total(step * each);
  return times;
}

EventSchedule events_of(const Problem& problem) {
  EventSchedule events = schedule_of(
      problem, {.dividends = ScheduleOptions::Dividends::falls_only, .curve_points = false});
  // The payoff itself observes the barrier at maturity.
  events.back().observation = false;
  if (problem.product.average) {
    for (Event& event : events) event.observation = false;
  }
  std::erase_if(events, [](const Event& event) {
    return !event.exercise && !event.dividend && !event.observation && !event.stage_end;
  });
  return events;
}

std::vector<EventOnStep> place_events(const EventSchedule& events, const TimeGrid& times,
                                      int last_step) {
  std::vector<EventOnStep> placed;
  placed.reserve(events.size());
  int step = std::min(1, last_step);
  for (const Event& event : events) {
    // A date midway between two steps takes the earlier, whichever way it was rounded.
    while (step < last_step && 0.5 * (times[step] + times[step + 1]) < event.time - same_date) {
      ++step;
    }
    placed.push_back({event, step});
  }
  return placed;
}

std::vector<std::vector<double>> exercise_dates_by_step(const Problem& problem,
                                                        const TimeGrid& times) {
  std::vector<std::vector<double>> dates(times.size());
  if (problem.product.is_american()) {
    for (std::size_t step = 0; step < times.size(); ++step) dates[step] = {times[step]};
  }
  const auto steps = static_cast<int>(times.size()) - 1;
  for (const EventOnStep& event : place_events(events_of(problem), times, steps)) {
    if (event.exercise) dates[event.step].push_back(event.time);
  }
  return dates;
}

}  // namespace variate::tree
