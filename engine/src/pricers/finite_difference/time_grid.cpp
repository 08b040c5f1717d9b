// The time steps: one segment from each event to the next, with Rannacher's start or graded steps
// where a kink or an exercise boundary would cost a scheme its order.

#include "pricers/finite_difference/time_grid.hpp"

#include <algorithm>

namespace variate::finite_difference {
namespace {

TimeScheme time_scheme_of(Scheme scheme) {
  switch (scheme) {
    case Scheme::implicit: return TimeScheme::implicit;
    case Scheme::explicit_: return TimeScheme::explicit_;
    case Scheme::hopscotch: return TimeScheme::hopscotch;
    default: return TimeScheme::crank_nicolson;
  }
}

/// Whether the event leaves a kink or a jump in the value.
bool is_rough(const Event& event, const GridProblem& problem) {
  return event.exercise || event.observation || event.stage_end || event.fall > 0 ||
         (event.dividend && (problem.exercisable().american || problem.has_continuous_barrier()));
}

/// A segment's error goes with its share of all that has happened by its end, over its steps
/// squared.
int coarsest_steps_of(const GridProblem& problem, const Segment& segment, int whole_life_steps) {
  const double variance = segment.variance * segment.length();
  const double share = std::max(segment.length() / segment.end,
                                variance > 0 ? variance / problem.variance.total(segment.end) : 0);
  const double fastest_rate = std::max(
      {std::abs(segment.rate), std::abs(segment.carry), std::abs(segment.rate - segment.carry)});
  const double per_year = std::max(4 * fastest_rate, steps_per_jump * problem.jump_intensity());
  return static_cast<int>(
      std::ceil(std::max(whole_life_steps * std::sqrt(share), per_year * segment.length())));
}

}  // namespace

TimeGrid time_grid_of(const GridProblem& problem, const EventSchedule& schedule) {
  const Underlying& underlying = problem.underlying;
  TimeGrid time_grid;
  double start = 0;
  for (const Event& event : schedule) {
    const double middle = 0.5 * (start + event.time);
    const double rate = underlying.rate().rate_at(middle);
    const PriceMap map = underlying.price_map(start, start == 0 ? Side::before : Side::after);
    time_grid.push_back({start, event.time, rate, rate - underlying.yield().rate_at(middle),
                         problem.variance.rate_at(middle), map, event});
    if (problem.model_jumps) time_grid.back().compensator = problem.model_jumps->compensator();
    start = event.time;
  }
  return time_grid;
}

std::vector<StepRun> graded_runs(TimeScheme scheme, double length, int count) {
  const double unit = length / count / count;
  std::vector<StepRun> runs;
  for (int last = count; last > 0;) {
    const int first = last > 2 ? (last + 1) / 2 : 0;
    runs.insert(runs.begin(), {scheme, unit * (first + last), last - first});
    last = first;
  }
  return runs;
}

void start_implicitly(std::vector<StepRun>& runs, int count) {
  const StepRun start{TimeScheme::implicit, 0.5 * runs.front().length, 2 * count};
  runs.front().count -= count;
  if (runs.front().count == 0) runs.erase(runs.begin());
  runs.insert(runs.begin(), start);
}

void add_steps(TimeGrid& time_grid, const GridProblem& problem, Scheme scheme, int steps,
               bool textbook) {
  const TimeScheme time_scheme = time_scheme_of(scheme);
  const bool damped =
      !textbook && (scheme == Scheme::crank_nicolson || scheme == Scheme::hopscotch);
  // Since the last kink or jump. A short segment passes one on to the next unsmoothed.
  double diffused = 0;
  for (std::size_t index = time_grid.size(); index-- > 0;) {
    Segment& segment = time_grid[index];
    const double share = std::max(steps * segment.length() / problem.maturity(),
                                  steps_per_jump * problem.jump_intensity() * segment.length());
    const int count = std::max(static_cast<int>(std::ceil(share - 1e-6)), 1);
    segment.runs = {{time_scheme, segment.length() / count, count}};
    if (is_rough(segment.event, problem)) diffused = 0;
    const bool needs_damping = diffused <= segment.variance * segment.length() / count;
    diffused += segment.variance * segment.length();
    if (!damped || !needs_damping) continue;
    // Graded steps start too short to damp the jump that an observation leaves.
    if (problem.exercisable().american && scheme == Scheme::crank_nicolson &&
        problem.observation_count == 0) {
      segment.runs = graded_runs(time_scheme, segment.length(), count);
    }
    start_implicitly(segment.runs, count < 4 ? 1 : 2);
  }
}

void add_graded_steps(TimeGrid& time_grid, const GridProblem& problem, int refinement,
                      int whole_life_steps) {
  for (Segment& segment : time_grid) {
    segment.runs = graded_runs(TimeScheme::bdf2, segment.length(),
                               refinement * coarsest_steps_of(problem, segment, whole_life_steps));
  }
}

double count_steps(const TimeGrid& time_grid) {
  double count = 0;
  for (const Segment& segment : time_grid) {
    for (const StepRun& run : segment.runs) count += run.count;
  }
  return count;
}

}  // namespace variate::finite_difference
