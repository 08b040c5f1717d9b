#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "problem/fixings.hpp"
#include "problem/schedule.hpp"

namespace variate::convolution {

/// One of three things that happen to a Black-Scholes price on the way through its fixings.
struct PathStep {
  /// It diffuses by this variance.
  double clock = 0;
  /// It pays a "spot" dividend, of this share of the forward without dividends.
  double fall = 0;
  /// It is read, on the date of this index.
  std::optional<std::size_t> date{};
};

/// In time order, up to the last of the dates.
inline std::vector<PathStep> path_steps(const Problem& problem, const std::vector<Fixing>& dates) {
  const Underlying underlying = problem.underlying();
  const TermStructure variance = problem.dynamics.variance();
  const EventSchedule schedule = schedule_of(problem);
  std::vector<PathStep> steps;
  double now = 0;
  const auto move_to = [&](double time) {
    const double clock = variance.total(std::exchange(now, time), time);
    if (clock > 1e-18) steps.push_back({clock});
  };
  auto event = schedule.begin();
  for (std::size_t index = 0; index < dates.size(); ++index) {
    const double cutoff =
        dates[index].time + (dates[index].side == Side::after ? 1 : -1) * same_date;
    for (; event != schedule.end() && event->time <= cutoff; ++event) {
      if (event->fall == 0) continue;
      move_to(event->time);
      steps.push_back(
          {.fall = event->fall / (underlying.spot() * std::exp(underlying.carry(0, now)))});
    }
    move_to(dates[index].time);
    steps.push_back({.date = index});
  }
  return steps;
}

}  // namespace variate::convolution
