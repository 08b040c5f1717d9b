#pragma once

#include <span>
#include <vector>

#include "problem/problem.hpp"

// The one place where a problem's dates are merged. A pricer builds its time steps on the result.

namespace variate {

/// All that happens on one date, in the order in which it applies. With no dividend between them,
/// an observation comes before exercise, so that a knock-out cannot be escaped on its own date.
struct Event {
  double time = 0;
  /// A Bermudan date before maturity. The holder decides before any dividend is paid.
  bool exercise = false;
  bool dividend = false;
  /// How far the state falls: the cash paid under the "spot" model, and otherwise 0.
  double fall = 0;
  /// A fixing, or an observation of a barrier or an extreme. It sees the price after any dividend.
  bool observation = false;
  /// The end of the first stage. It too sees the price after any dividend.
  bool stage_end = false;
};

/// After today and in order. The last is at maturity, even if nothing else happens then. An event
/// with nothing set is a point of a curve, one of the further times, or maturity.
using EventSchedule = std::vector<Event>;

/// Which of the market's dates are wanted. The product's own always are.
struct ScheduleOptions {
  enum class Dividends { none, falls_only, all };

  Dividends dividends = Dividends::all;
  /// Where a forward rate, yield or variance changes.
  bool curve_points = true;
  std::span<const double> further_times{};
};

/// Times within `same_date` of each other are one date, but two observations are never merged.
EventSchedule schedule_of(const Problem& problem, const ScheduleOptions& options = {});

/// The time to the first date in the request, a curve's point after maturity aside.
double time_to_first_event(const Problem& problem);

/// Moves today forward, by less than the time to the first event, or back. Every date, forward rate
/// and forward variance stays where it is, and a continuous average counts the spot meanwhile.
Problem with_time_advanced(Problem problem, double change);

}  // namespace variate
