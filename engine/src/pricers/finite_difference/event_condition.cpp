// What a date does to the value: V(S, t−) = V(S − D, t+) at a dividend, the rebate past a barrier
// at an observation, and the larger of holding and exercise on an exercise date. The end of a first
// stage is such a choice too.

#include "pricers/finite_difference/event_condition.hpp"

#include <algorithm>
#include <limits>

#include "math/roots.hpp"

namespace variate::finite_difference {

EventCondition::EventCondition(const GridProblem& problem, const Claim& claim,
                               const Segment& segment, PriceMap map_after,
                               std::function<double(double)> later_value)
    : problem_(problem),
      claim_(claim),
      segment_(segment),
      before_(segment.map_at(segment.end)),
      after_(map_after),
      later_value_(std::move(later_value)),
      at_maturity_(segment.end == problem.maturity()),
      observed_(!problem.barriers.empty() && segment.event.observation),
      ends_stage_(problem.first_stage && segment.event.stage_end) {
  // An American's later value allows for exercise already, unless the event changes it.
  const bool changes_american = segment.event.dividend || (observed_ && problem.american) ||
                                (at_maturity_ && problem.exercise_payoff);
  const GridProblem& exercisable = problem.exercisable();
  allows_exercise_ = ends_stage_ || (exercisable.american && changes_american) ||
                     (exercisable.bermudan && segment.event.exercise);
  if (claim.premium_only) {
    european_.emplace(problem.payoff, problem.underlying, problem.variance, segment.end);
  }
}

std::optional<double> EventCondition::breach(double state) const {
  const bool continuous = problem_.has_continuous_barrier();
  if (!continuous && !observed_) return {};
  const double before = before_.price(state);
  if (continuous && problem_.breached(before) != nullptr) return before;
  const double after = after_.price(state_after(state));
  return problem_.breached(after) != nullptr ? std::optional(after) : std::nullopt;
}

/// An observation comes first, unless it must wait for a dividend.
bool EventCondition::is_breached_before_exercise(double state) const {
  const bool seen = problem_.has_continuous_barrier() || (observed_ && !segment_.event.dividend);
  return seen && problem_.breached(before_.price(state)) != nullptr;
}

double EventCondition::held(double state, std::optional<double> known) const {
  if (const std::optional<double> price = breach(state)) {
    return claim_.knocked_value(problem_, segment_.end, state_after(state), *price);
  }
  const double later = known ? *known : later_value_(state_after(state));
  if (!ends_stage_ || problem_.successor) return later;
  const Payoff& on_value = problem_.first_stage->payoff;
  return on_value.sign() * (later - on_value.strike());
}

double EventCondition::exercised(double state) const {
  if (ends_stage_) {
    return problem_.successor ? claim_.successor(segment_.end, state_after(state)) : 0;
  }
  if (!problem_.american && is_breached_before_exercise(state) != (problem_.knock == Knock::in)) {
    return -std::numeric_limits<double>::infinity();
  }
  return problem_.exercise_value(before_.price(state)) - (european_ ? (*european_)(state) : 0);
}

std::vector<double> EventCondition::known_breaks() const {
  const Event& event = segment_.event;
  std::vector<double> breaks;
  const auto add_after = [&](double price) { breaks.push_back(after_.state(price) + event.fall); };
  for (const double price : problem_.breaks) {
    if (at_maturity_) add_after(price);
    if (allows_exercise_ && !problem_.is_vanilla()) breaks.push_back(before_.state(price));
  }
  if (observed_ || (event.dividend && problem_.has_continuous_barrier())) {
    for (const BarrierLevel& barrier : problem_.barriers) add_after(barrier.level);
  }
  if (event.fall > 0) breaks.push_back(event.fall);
  return breaks;
}

std::vector<double> EventCondition::apply_exercise(Numbers states, std::span<double> values,
                                                   std::vector<char>& marks) const {
  std::vector<double> breaks = known_breaks();
  marks.assign(states.size(), 0);
  if (!allows_exercise_) return breaks;
  const auto gain_at = [&](double state) { return exercised(state) - held(state); };
  Sample previous{};
  for (std::size_t j = 0; j < states.size(); ++j) {
    const double exercise = exercised(states[j]);
    const Sample here{states[j], exercise - values[j]};
    marks[j] = static_cast<char>(here.value > 0);
    const double change = std::abs(here.value - previous.value);
    const bool beyond_rounding = change > 1e-12 * std::abs(exercise) && std::isfinite(change);
    if (j > 0 && marks[j] != marks[j - 1] && beyond_rounding) {
      breaks.push_back(find_root(gain_at, previous, here, 1e-9 * (here.x - previous.x)));
    }
    values[j] = std::max(values[j], exercise);
    previous = here;
  }
  return breaks;
}

}  // namespace variate::finite_difference
