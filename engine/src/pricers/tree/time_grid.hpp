#pragma once

#include <vector>

#include "problem/schedule.hpp"

// A tree's steps cannot be moved to meet a date, so each date moves to the nearest step instead.

namespace variate::tree {

/// Today, then the end of each step.
using TimeGrid = std::vector<double>;

TimeGrid equal_times(double maturity, int steps);

/// Steps of equal variance (Hull, section 17.5).
TimeGrid equal_variance_times(const TermStructure& variance, double maturity, int steps);

/// The dates that move to a step: Bermudan dates, "spot" dividends, the end of a first stage, and
/// observations before maturity. An average's fixings are shared between two steps instead.
EventSchedule events_of(const Problem& problem);

struct EventOnStep : Event {
  int step;
};

/// Puts each event on the nearest of steps 1 to `last_step`.
std::vector<EventOnStep> place_events(const EventSchedule& events, const TimeGrid& times,
                                      int last_step);

/// For each step, the dates on which its nodes may be exercised: its own if the product is
/// American, and otherwise the Bermudan dates that are nearest to it.
std::vector<std::vector<double>> exercise_dates_by_step(const Problem& problem,
                                                        const TimeGrid& times);

}  // namespace variate::tree
