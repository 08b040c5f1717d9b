#include "pricers/finite_difference/timeline.hpp"

#include <algorithm>

namespace variate::finite_difference {
namespace {

struct TimedDate {
  double time;
  Date date;
};

/// In order, with maturity last.
std::vector<TimedDate> list_dates(const Terms& terms, const std::vector<double>& further_times) {
  const Underlying& underlying = terms.underlying;
  const double maturity = terms.maturity();
  std::vector<TimedDate> dates{{maturity, {}}};
  const auto add = [&](double time, Date date) {
    if (time <= 0) return;
    const auto place = std::partition_point(
        dates.begin(), dates.end(), [time](const TimedDate& other) { return other.time < time; });
    dates.insert(place, {time, date});
  };
  for (const double time : terms.exercise_dates) add(time, {.exercise = true});
  for (const double time : terms.observations) add(time, {.observation = true});
  for (const Underlying::Payment& payment : underlying.payments()) {
    add(payment.time, {.dividend = true, .drop = payment.fall});
  }
  for (const TermStructure* curve : {&underlying.rate(), &underlying.yield(), &terms.variance}) {
    for (const double time : curve->changes_before(maturity)) add(time, {});
  }
  for (const double time : further_times) add(time, {});
  return dates;
}

StepRule rule_of(Scheme scheme) {
  switch (scheme) {
    case Scheme::implicit: return StepRule::implicit;
    case Scheme::explicit_: return StepRule::explicit_;
    case Scheme::hopscotch: return StepRule::hopscotch;
    default: return StepRule::crank_nicolson;
  }
}

/// Whether the date leaves a kink or a jump in the value.
bool is_rough(const Date& date, const Terms& terms) {
  return date.exercise || date.observation || date.drop > 0 ||
         (date.dividend && (terms.american || terms.has_continuous_barrier()));
}

/// A span's error goes with its share of all that has happened by its end, over its steps squared.
int coarsest_steps_of(const Terms& terms, const Span& span) {
  constexpr int whole_life_steps = 16;
  const double variance = span.variance * span.length();
  const double share = std::max(span.length() / span.end,
                                variance > 0 ? variance / terms.variance.total(span.end) : 0);
  const double fastest_rate =
      std::max({std::abs(span.rate), std::abs(span.carry), std::abs(span.rate - span.carry)});
  return static_cast<int>(
      std::ceil(std::max(whole_life_steps * std::sqrt(share), 4 * fastest_rate * span.length())));
}

}  // namespace

Timeline cut_at_dates(const Terms& terms, const std::vector<double>& further_times) {
  const Underlying& underlying = terms.underlying;
  Timeline timeline;
  for (const TimedDate& next : list_dates(terms, further_times)) {
    const double start = timeline.empty() ? 0 : timeline.back().end;
    if (timeline.empty() || next.time > start + same_date) {
      const double middle = 0.5 * (start + next.time);
      const double rate = underlying.rate().rate_at(middle);
      const PriceMap map = underlying.price_map(start, start == 0 ? Side::before : Side::after);
      timeline.push_back({start, next.time, rate, rate - underlying.yield().rate_at(middle),
                          terms.variance.rate_at(middle), map, Date{}});
    }
    Date& date = timeline.back().date;
    date.exercise |= next.date.exercise;
    date.observation |= next.date.observation;
    date.dividend |= next.date.dividend;
    date.drop += next.date.drop;
  }
  timeline.back().end = terms.maturity();
  return timeline;
}

std::vector<Run> graded_runs(StepRule rule, double length, int count) {
  const double unit = length / count / count;
  std::vector<Run> runs;
  for (int last = count; last > 0;) {
    const int first = last > 2 ? (last + 1) / 2 : 0;
    runs.insert(runs.begin(), {rule, unit * (first + last), last - first});
    last = first;
  }
  return runs;
}

void start_implicitly(std::vector<Run>& runs, int count) {
  const Run start{StepRule::implicit, 0.5 * runs.front().length, 2 * count};
  runs.front().count -= count;
  if (runs.front().count == 0) runs.erase(runs.begin());
  runs.insert(runs.begin(), start);
}

void add_steps(Timeline& timeline, const Terms& terms, Scheme scheme, int steps, bool textbook) {
  const StepRule rule = rule_of(scheme);
  const bool damped =
      !textbook && (scheme == Scheme::crank_nicolson || scheme == Scheme::hopscotch);
  // Since the last kink or jump. A short span passes one on to the next unsmoothed.
  double diffused = 0;
  for (std::size_t index = timeline.size(); index-- > 0;) {
    Span& span = timeline[index];
    const double share = steps * span.length() / terms.maturity();
    const int count = std::max(static_cast<int>(std::ceil(share - 1e-6)), 1);
    span.runs = {{rule, span.length() / count, count}};
    if (is_rough(span.date, terms)) diffused = 0;
    const bool needs_damping = diffused <= span.variance * span.length() / count;
    diffused += span.variance * span.length();
    if (!damped || !needs_damping) continue;
    if (terms.american && scheme == Scheme::crank_nicolson) {
      span.runs = graded_runs(rule, span.length(), count);
    }
    start_implicitly(span.runs, count < 4 ? 1 : 2);
  }
}

void add_graded_steps(Timeline& timeline, const Terms& terms, int refinement) {
  for (Span& span : timeline) {
    span.runs = graded_runs(StepRule::backward_difference, span.length(),
                            refinement * coarsest_steps_of(terms, span));
  }
}

double count_steps(const Timeline& timeline) {
  double count = 0;
  for (const Span& span : timeline) {
    for (const Run& run : span.runs) count += run.count;
  }
  return count;
}

}  // namespace variate::finite_difference
