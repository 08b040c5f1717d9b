#include "pricers/monte_carlo/paths/time_grid.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/processes/path_model.hpp"
#include "problem/schedule.hpp"

namespace variate::monte_carlo {
namespace {

/// A hedge that is never rebalanced is only the "underlying" control.
constexpr int hedging_steps = 50;

/// Rounds up, but not for the rounding error that a bumped date carries.
int round_up(double count, int least, int most) {
  return static_cast<int>(std::clamp(std::ceil(count - 1e-6), 1.0 * least, 1.0 * most));
}

EventSchedule events_of(const Problem& problem) {
  using Dividends = ScheduleOptions::Dividends;
  const bool monitored = problem.product.is_monitored_continuously();
  const bool dividends_matter = monitored || problem.product.has_early_exercise() ||
                                problem.dynamics.local_volatility ||
                                problem.underlying().has_spot_dividends();
  // The Brownian bridge is exact where the drift keeps in proportion to the variance.
  return schedule_of(problem, {.dividends = dividends_matter ? Dividends::all : Dividends::none,
                               .curve_points = monitored});
}

bool uses(const MonteCarlo& method, Control control) {
  return method.control == control ||
         std::count(method.controls.begin(), method.controls.end(), control) > 0;
}

/// Whether a hedge is worth steps of its own. On a lognormal Asian the conditional control leaves
/// it little to gain from them, and without them a list has the paths of that control alone.
bool needs_hedge_steps(const Problem& problem, const MonteCarlo& method) {
  const bool is_outdone = uses(method, Control::conditional) && problem.product.average &&
                          problem.dynamics.is_black_scholes();
  return is_hedged(method) && !is_outdone;
}

}  // namespace

int steps_for_model(const Problem& problem) {
  const double life = problem.maturity() + problem.elapsed;
  const Dynamics& dynamics = problem.dynamics;
  const bool monitored = is_bridged(problem.product);
  if (const auto& variance = dynamics.square_root_variance) {
    const double per_year = std::max({12.0, 4 * variance->kappa, 24 * variance->xi});
    return round_up(life * per_year, monitored ? 64 : 16, 512);
  }
  if (const auto& variance = dynamics.lognormal_variance) {
    return round_up(16 * variance->xi * variance->xi * life, monitored ? 32 : 8, 512);
  }
  if (dynamics.local_volatility) return round_up(16 * life, 32, 256);
  if (!monitored) return 1;
  if (const std::optional<double> intensity = jump_intensity(dynamics)) {
    return round_up(8 * *intensity * life, 16, 512);
  }
  if (dynamics.jumps) return 256;
  // Cash dividends bend a barrier in the logarithm of the state.
  return problem.market.dividends.empty() ? 1 : 32;
}

int default_steps(const Problem& problem, Sampling sampling) {
  if (sampling == Sampling::tree) return Tree{}.steps;
  const double life = problem.maturity() + problem.elapsed;
  const Product& product = problem.product;
  const int for_exercise = product.is_american() ? round_up(50 * life, 50, 200) : 1;
  const int for_average = product.average && product.observations.empty() ? 64 : 1;
  return std::max({steps_for_model(problem), for_exercise, for_average});
}

bool is_hedged(const MonteCarlo& method) { return uses(method, Control::delta_hedge); }

TimeGrid make_time_grid(const Problem& problem, const MonteCarlo& method) {
  const int usual = std::max(default_steps(problem, method.sampling),
                             needs_hedge_steps(problem, method) ? hedging_steps : 1);
  // A scheme of first order needs more steps for as little bias.
  const int steps = method.steps.value_or(
      method.scheme == PathScheme::best ? usual
                                        : std::max({usual, 4 * steps_for_model(problem), 100}));
  const double life = problem.maturity() + problem.elapsed;
  const bool american = problem.product.is_american();
  const bool monitored = is_bridged(problem.product);
  TimeGrid grid{{.side = Side::before, .exercisable = american}};
  for (const Event& event : events_of(problem)) {
    const double start = grid.back().time;
    // Counted as before theta's bump, so that the bump cannot add a step.
    const double length = event.time - (grid.size() == 1 ? -problem.elapsed : start);
    const int count = life > 0 ? round_up(steps * length / life, 1, steps) : 1;
    const double span = (event.time - start) / count;
    for (int step = 1; step <= count; ++step) {
      // A monitored path takes the jumps of two steps between them, which leaves an error of second
      // order in their timing.
      const bool paired = monitored && step <= count - count % 2;
      grid.push_back({.time = step == count ? event.time : start + step * span,
                      .span = span,
                      .jump_period = paired ? 2 * span * (step % 2) : span,
                      .exercisable = american});
    }
    grid.back().exercisable = american || event.exercise;
    if (event.dividend) {
      grid.back().side = Side::before;
      grid.push_back({.time = event.time, .exercisable = american});
    }
    grid.back().observed = event.observation;
    grid.back().stage_end = event.stage_end;
  }
  grid.back().exercisable = false;
  return grid;
}

double effective_steps(const TimeGrid& grid) {
  double longest = 0;
  for (const Date& date : grid) longest = std::max(longest, date.span);
  return grid.back().time / longest;
}

int count_steps(const TimeGrid& grid) {
  return static_cast<int>(
      std::count_if(grid.begin(), grid.end(), [](const Date& date) { return date.span > 0; }));
}

int count_exercise_dates(const TimeGrid& grid) {
  return static_cast<int>(
      std::count_if(grid.begin(), grid.end(), [](const Date& date) { return date.exercisable; }));
}

}  // namespace variate::monte_carlo
