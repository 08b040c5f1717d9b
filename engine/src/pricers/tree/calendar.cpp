#include "pricers/tree/calendar.hpp"

#include <algorithm>

namespace variate::tree {

std::vector<double> equal_times(double maturity, int steps) {
  std::vector<double> times(steps + 1, maturity);
  const double length = maturity / steps;
  for (int step = 0; step < steps; ++step) times[step] = step * length;
  return times;
}

std::vector<double> equal_variance_times(const TermStructure& variance, double maturity,
                                         int steps) {
  std::vector<double> times = equal_times(maturity, steps);
  if (variance.is_flat_until(maturity)) return times;
  const double each = variance.total(maturity) / steps;
  for (int step = 1; step < steps; ++step) times[step] = variance.time_of_total(step * each);
  return times;
}

std::vector<Event> place_events(const Problem& problem, const Underlying& underlying,
                                const std::vector<double>& times, int last_step) {
  std::vector<Event> dates;
  for (const double time : problem.product.early_exercise.dates) {
    dates.push_back({Event::Kind::exercise, time});
  }
  for (const double time : problem.product.observations) {
    if (time < times.back()) dates.push_back({Event::Kind::observation, time});
  }
  std::vector<Event> events;
  auto date = dates.begin();
  for (const Underlying::Payment& payment : underlying.payments()) {
    if (payment.fall == 0) continue;
    for (; date != dates.end(); ++date) {
      const double slack = date->kind == Event::Kind::exercise ? same_date : -same_date;
      if (date->time > payment.time + slack) break;
      events.push_back(*date);
    }
    events.push_back({Event::Kind::drop, payment.time, payment.fall});
  }
  events.insert(events.end(), date, dates.end());

  int step = std::min(1, last_step);
  for (Event& event : events) {
    // A date midway between two steps takes the earlier, whichever way it was rounded.
    while (step < last_step && 0.5 * (times[step] + times[step + 1]) < event.time - same_date) {
      ++step;
    }
    event.step = step;
  }
  return events;
}

std::vector<std::vector<double>> exercise_dates_by_step(const Problem& problem,
                                                        const Underlying& underlying,
                                                        const std::vector<double>& times) {
  std::vector<std::vector<double>> dates(times.size());
  if (problem.product.is_american()) {
    for (std::size_t step = 0; step < times.size(); ++step) dates[step] = {times[step]};
  }
  const auto steps = static_cast<int>(times.size()) - 1;
  for (const Event& event : place_events(problem, underlying, times, steps)) {
    if (event.kind == Event::Kind::exercise) dates[event.step].push_back(event.time);
  }
  return dates;
}

}  // namespace variate::tree
