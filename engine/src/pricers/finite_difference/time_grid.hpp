#pragma once

#include <vector>

#include "pricers/finite_difference/grid_problem.hpp"
#include "problem/schedule.hpp"

namespace variate::finite_difference {

/// How one step is taken. BDF2 is the two-step backward differentiation formula.
enum class TimeScheme { explicit_, implicit, crank_nicolson, hopscotch, bdf2 };

/// Steps of one length by one scheme, which therefore share a matrix.
struct StepRun {
  TimeScheme scheme;
  double length;
  int count;
};

/// The time from one event to the next. Its rates are constant, and per year.
struct Segment {
  double start;
  double end;
  double rate;
  double carry;
  double variance;
  PriceMap start_map;
  /// What happens at its end.
  Event event;
  /// The latest comes first.
  std::vector<StepRun> runs{};
  /// What jumps add to the state's growth.
  double compensator = 0;

  /// The state's growth between jumps.
  [[nodiscard]] double drift() const { return carry - compensator; }
  [[nodiscard]] double length() const { return end - start; }
  [[nodiscard]] bool has_rates_of(const Segment& other) const {
    return rate == other.rate && carry == other.carry && variance == other.variance;
  }
  /// At the segment's end this is the map before any dividend.
  [[nodiscard]] PriceMap map_at(double time) const {
    if (start_map.shift == 0) return start_map;
    return {start_map.scale, start_map.shift * std::exp(carry * (time - start))};
  }
};

using TimeGrid = std::vector<Segment>;

/// One segment for each event. They have no steps yet.
TimeGrid time_grid_of(const GridProblem& problem, const EventSchedule& schedule);

/// `count` steps whose lengths double from run to run, so that step k ends near
/// length·(k/count)². An exercise boundary moves as the square root of time, and equal steps would
/// cost most of an order of convergence.
std::vector<StepRun> graded_runs(TimeScheme scheme, double length, int count);

/// Rannacher (1984): takes the first `count` steps as twice as many implicit half steps, which damp
/// the ripples that a kink or a jump sets off.
void start_implicitly(std::vector<StepRun>& runs, int count);

/// Gives the segments about `steps` steps in all, none longer than maturity/steps unless graded.
/// Frequent jumps get more.
void add_steps(TimeGrid& time_grid, const GridProblem& problem, Scheme scheme, int steps,
               bool textbook);

/// Gives the segments graded BDF2 steps: `refinement` times `whole_life_steps` for a segment that
/// is the whole life.
void add_graded_steps(TimeGrid& time_grid, const GridProblem& problem, int refinement,
                      int whole_life_steps = 16);

double count_steps(const TimeGrid& time_grid);

}  // namespace variate::finite_difference
