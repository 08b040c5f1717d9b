#include "pricers/monte_carlo/paths/timeline.hpp"

#include <algorithm>
#include <cmath>

namespace variate::monte_carlo {
namespace {

/// Rounds up, but not for the rounding error that a bumped date carries.
int round_up(double count, int least, int most) {
  return static_cast<int>(std::clamp(std::ceil(count - 1e-6), 1.0 * least, 1.0 * most));
}

int steps_for_model(const Problem& problem, double life) {
  const bool watched = is_watched_continuously(problem.contract);
  return std::visit(
      [&]<class Kind>(const Kind& model) {
        if constexpr (requires { model.kappa; }) {
          const double per_year = std::max({12.0, 4 * model.kappa, 24 * model.xi});
          return round_up(life * per_year, watched ? 64 : 16, 512);
        } else if constexpr (requires { model.xi; }) {
          return round_up(16 * model.xi * model.xi * life, watched ? 32 : 8, 512);
        } else if constexpr (requires { model.jump_rate; }) {
          return watched ? round_up(8 * model.jump_rate * life, 16, 512) : 1;
        } else if constexpr (std::is_same_v<Kind, BlackScholes>) {
          // Cash dividends bend a barrier in the logarithm of the state.
          return watched && !problem.market.dividends.empty() ? 32 : 1;
        } else {
          return watched ? 256 : 1;
        }
      },
      problem.model);
}

/// A date that the timeline must have.
struct Event {
  double time;
  bool observed = false;
  bool exercisable = false;
  bool dividend = false;
};

void add_curve_knots(const Problem& problem, const Underlying& underlying,
                     std::vector<Event>& events) {
  const auto add = [&](const TermStructure& curve) {
    for (const double time : curve.changes_before(underlying.maturity())) events.push_back({time});
  };
  add(underlying.rate());
  add(underlying.yield());
  if (const auto* model = std::get_if<BlackScholes>(&problem.model)) {
    add(TermStructure::of_variance(model->volatility));
  }
}

/// In order, with those on the same date joined.
std::vector<Event> list_events(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const bool watched = is_watched_continuously(problem.contract);
  std::vector<Event> events{{underlying.maturity()}};
  for (const double time : problem.product.observations)
    events.push_back({.time = time, .observed = true});
  for (const double time : problem.product.early_exercise.dates) {
    events.push_back({.time = time, .exercisable = true});
  }
  if (watched || underlying.has_spot_dividends() || problem.product.has_early_exercise()) {
    for (const Underlying::Payment& payment : underlying.payments()) {
      events.push_back({.time = payment.time, .dividend = true});
    }
  }
  // The Brownian bridge is exact where the drift keeps in proportion to the variance.
  if (watched) add_curve_knots(problem, underlying, events);
  std::sort(events.begin(), events.end(),
            [](const Event& a, const Event& b) { return a.time < b.time; });

  std::vector<Event> joined;
  for (const Event& event : events) {
    const bool repeats = !joined.empty() && event.time - joined.back().time <= same_date &&
                         !(event.observed && joined.back().observed);
    if (!repeats) joined.push_back({event.time});
    Event& last = joined.back();
    last = {event.time, last.observed || event.observed, last.exercisable || event.exercisable,
            last.dividend || event.dividend};
  }
  return joined;
}

}  // namespace

bool is_watched_continuously(const Contract& contract) {
  if (const auto* barrier = std::get_if<Barrier>(&contract)) return !barrier->observations;
  const auto* lookback = std::get_if<Lookback>(&contract);
  return lookback != nullptr && !lookback->observations;
}

int default_steps(const Problem& problem, Sampling sampling) {
  if (sampling == Sampling::tree) return Tree{}.steps;
  const double life = problem.maturity() + problem.elapsed;
  const bool american = problem.product.is_american();
  return std::max(steps_for_model(problem, life), american ? round_up(50 * life, 50, 200) : 1);
}

Timeline make_timeline(const Problem& problem, const MonteCarlo& method) {
  const int steps = method.steps.value_or(default_steps(problem, method.sampling));
  const double life = problem.maturity() + problem.elapsed;
  const bool american = problem.product.is_american();
  const bool watched = is_watched_continuously(problem.contract);
  Timeline timeline{{.side = Side::before, .exercisable = american}};
  for (const Event& event : list_events(problem)) {
    const double start = timeline.back().time;
    // Counted as before theta's bump, so that the bump cannot add a step.
    const double length = event.time - (timeline.size() == 1 ? -problem.elapsed : start);
    const int count = life > 0 ? round_up(steps * length / life, 1, steps) : 1;
    const double span = (event.time - start) / count;
    for (int step = 1; step <= count; ++step) {
      // A watched path takes the jumps of two steps between them, which leaves an error of second
      // order in their timing.
      const bool paired = watched && step <= count - count % 2;
      timeline.push_back({.time = step == count ? event.time : start + step * span,
                          .span = span,
                          .jump_span = paired ? 2 * span * (step % 2) : span,
                          .exercisable = american});
    }
    timeline.back().exercisable = american || event.exercisable;
    if (event.dividend) {
      timeline.back().side = Side::before;
      timeline.push_back({.time = event.time, .exercisable = american});
    }
    timeline.back().observed = event.observed;
  }
  timeline.back().exercisable = false;
  return timeline;
}

int count_steps(const Timeline& timeline) {
  return static_cast<int>(std::count_if(timeline.begin(), timeline.end(),
                                        [](const Date& date) { return date.span > 0; }));
}

int count_exercise_dates(const Timeline& timeline) {
  return static_cast<int>(std::count_if(timeline.begin(), timeline.end(),
                                        [](const Date& date) { return date.exercisable; }));
}

}  // namespace variate::monte_carlo
