#include "pricers/tree/diagnostics.hpp"

#include <algorithm>
#include <cmath>

#include "math/normal.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/control/barrier_hedge.hpp"
#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/branching.hpp"
#include "pricers/tree/time_grid.hpp"
#include "problem/features.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::tree {
namespace {

/// Keeps a search short when each trial must visit every step.
constexpr int most_steps_tried = 50000;

enum class StepProblem { none, probability, coarse };

/// How a tree's steps add up.
struct Totals {
  bool valid_probabilities = true;
  /// In logarithms.
  double forward_error = 0;
  double variance = 0;
  /// The most that the rate or the yield adds up to in one step.
  double interest = 0;
  /// The most that the forward moves in one step, in logarithms.
  double drift = 0;

  void add(const Inputs& inputs, const Branching& branching, double from, double to, int count) {
    const Underlying& underlying = inputs.underlying;
    const double carry = underlying.carry(from, to);
    const Move move = branching.move(carry);
    const auto [low, middle, high] = move.probabilities;
    double growth = 0;
    for (int branch = 0; branch < branching.branches(); ++branch) {
      growth += move.probabilities[branch] * std::exp(branching.jump(move, branch) - carry);
    }
    valid_probabilities = valid_probabilities && move.has_valid_probabilities();
    forward_error += count * std::log(growth);
    variance += count * (middle * (low + high) + 4 * low * high) * branching.spacing() *
                branching.spacing();
    drift = std::max(drift, std::abs(carry));
    interest = std::max({interest, std::abs(underlying.rate().total(from, to)),
                         std::abs(underlying.yield().total(from, to))});
  }
};

/// Whether the strike is so far from the forward, at every time, that this relative error in the
/// variance moves the price by under 0.001% of its scale.
bool is_insensitive_to_variance(const Inputs& inputs, double error) {
  const Underlying& underlying = inputs.underlying;
  if (!inputs.product.is_plain() || inputs.payoff.is_formula() || underlying.has_dividends())
    return false;
  const double today = std::log(underlying.spot() / inputs.payoff.strike());
  const double at_maturity = today + underlying.carry(0, inputs.maturity);
  double distance = std::abs(at_maturity);
  if (inputs.product.has_early_exercise()) {
    if (today * at_maturity <= 0 || !underlying.has_flat_rates()) return false;
    distance = std::min(distance, std::abs(today));
  }
  const double deviation = inputs.deviation() * std::sqrt(1 + std::max(error, 0.0));
  const double z = std::clamp(distance / deviation - 0.5 * deviation, 0.0, 40.0);
  // Vega times the volatility, as a share of the scale.
  const double exposure = normal_density(z) * (inputs.payoff.is_vanilla() ? deviation : 1 + z);
  return 0.5 * std::abs(error) * exposure < 1e-5;
}

StepProblem step_problem_of(const Inputs& inputs, Lattice lattice, int steps) {
  steps = steps_used(lattice, steps);
  const Branching branching(inputs, lattice, steps);
  Totals totals;
  if (inputs.has_equal_steps()) {
    totals.add(inputs, branching, 0, inputs.maturity / steps, steps);
  } else {
    const TimeGrid times = equal_variance_times(inputs.variance, inputs.maturity, steps);
    for (int step = 0; step < steps; ++step) {
      totals.add(inputs, branching, times[step], times[step + 1], 1);
    }
  }
  if (!totals.valid_probabilities) return StepProblem::probability;
  // Each limit is worth about 1% of a price. Any tree errs by about 1/steps, so the small trees of
  // textbooks are allowed more.
  const double allowance = std::max(1.0, 40.0 / steps);
  const double variance_error = totals.variance / (steps * branching.variance()) - 1;
  const bool timed = inputs.product.has_early_exercise();
  // A drift that outruns the volatility carries paths far past a barrier before they are stopped.
  const bool overshoots =
      !inputs.product.barriers.empty() && totals.drift * totals.drift > branching.variance();
  const bool fine = !overshoots && branching.variance() <= 0.25 &&
                    std::abs(totals.forward_error) <= 1e-3 * allowance &&
                    (std::abs(variance_error) <= 0.02 * allowance ||
                     is_insensitive_to_variance(inputs, variance_error)) &&
                    (!timed || totals.interest <= 0.01 * allowance);
  return fine ? StepProblem::none : StepProblem::coarse;
}

/// The fewest steps that are free of the problem, or 0.
int steps_needed(const Inputs& inputs, Lattice lattice, int steps, StepProblem found) {
  const int most = inputs.has_equal_steps() ? most_steps : most_steps_tried;
  return fewest_steps(steps, most, [&](int trial) {
    const StepProblem left = step_problem_of(inputs, lattice, trial);
    return found == StepProblem::probability ? left != found : left == StepProblem::none;
  });
}

constexpr const char* follow_the_forward = "Set method.lattice to \"equal-probability\".";

/// Whether every date has a step near it, and every observation a step of its own.
bool dates_fit(const Problem& problem, const TimeGrid& times) {
  const auto steps = static_cast<int>(times.size()) - 1;
  int observed = observes_maturity(problem.product) ? steps : -1;
  const bool listed = features_of(problem).has_any(feature::uneven_observations);
  const std::vector<EventOnStep> events = place_events(events_of(problem), times, steps);
  for (auto event = events.rbegin(); event != events.rend(); ++event) {
    if (!event->exercise && !event->observation && !event->stage_end) continue;
    if (std::abs(times[event->step] - event->time) > 0.02 * times.back()) return false;
    if (!event->observation) continue;
    if (event->step == observed) return false;
    // The price spreads as the root of the time, so an early date is the most sensitive.
    if (listed && std::abs(times[event->step] - event->time) > 0.25 * event->time) return false;
    observed = event->step;
  }
  return true;
}

/// Whether the holder gets a turn between one dividend and the next, where much is paid.
bool dividends_fit(const Problem& problem, const TimeGrid& times) {
  const Underlying underlying = problem.underlying();
  const auto share_left = [&](double time, Side side) {
    return underlying.forward(time, side) * std::exp(-underlying.carry(0, time)) /
           underlying.spot();
  };
  const auto step_of = [&](double time) {
    return std::upper_bound(times.begin(), times.end(), time + same_date);
  };
  const auto& payments = underlying.payments();
  for (std::size_t index = 1; index < payments.size(); ++index) {
    const double before = payments[index - 1].time;
    const double time = payments[index].time;
    if (time - before > same_date && step_of(before) == step_of(time) &&
        share_left(before, Side::before) - share_left(time, Side::after) > 0.01) {
      return false;
    }
  }
  return true;
}

}  // namespace

int fewest_steps(int steps, int most, const std::function<bool(int)>& passes) {
  int failing = steps;
  int passing = 0;
  while (passing == 0) {
    if (failing >= most) return 0;
    const int trial = std::min(2 * failing, most);
    (passes(trial) ? passing : failing) = trial;
  }
  while (passing - failing > 1) {
    const int trial = failing + (passing - failing) / 2;
    (passes(trial) ? passing : failing) = trial;
  }
  return passing;
}

std::string advise_steps(int steps, const std::string& field, const char* otherwise) {
  return steps == 0 ? otherwise : "Raise " + field + " to " + std::to_string(steps) + " or more.";
}

std::optional<Warning> long_step_warning(const Inputs& inputs, const Tree& method, int size,
                                         const char* field) {
  // Extrapolation also runs a tree of half the size.
  const int divisor = method.extrapolate ? 2 : 1;
  const int steps = size / divisor;
  const StepProblem found = step_problem_of(inputs, method.lattice, steps);
  if (found == StepProblem::none) return std::nullopt;
  const int needed = divisor * steps_needed(inputs, method.lattice, steps, found);
  const std::string tree =
      "On the tree of " + std::to_string(steps) + (steps == 1 ? " step, " : " steps, ");
  if (found == StepProblem::coarse) {
    return Warning{"coarse", field,
                   tree + "a step is too long for this volatility and these rates. " +
                       advise_steps(needed, field)};
  }
  return Warning{"probability", field,
                 tree +
                     "a probability lies outside [0, 1], because one step's drift exceeds its "
                     "volatility. The price may be meaningless. " +
                     advise_steps(needed, field, follow_the_forward)};
}

void refuse_invalid_probabilities(const Inputs& inputs, Lattice lattice, int steps) {
  const int needed = steps_needed(inputs, lattice, steps, StepProblem::probability);
  throw InputError("method.steps",
                   "With " + std::to_string(steps) +
                       " steps a probability lies outside [0, 1], and the tree is unstable. " +
                       advise_steps(needed, "method.steps", follow_the_forward));
}

void warn_of_steep_payoff(const Inputs& inputs, const Tree& method,
                          const std::function<double(const Problem&)>& price_on_tree,
                          Result& result) {
  const double uncorrected = result.control ? 1 - result.control->coefficient : 1;
  if (uncorrected == 0) return;
  const Problem& problem = inputs.problem;
  const bool spot_dividends = inputs.underlying.has_spot_dividends();
  Problem twin = european_twin(problem);
  if (spot_dividends && inputs.payoff.is_formula()) {
    twin.market.dividends.clear();
  } else if (spot_dividends) {
    twin = with_proportional_dividends(twin);
  }
  double exact = 0;
  try {
    exact = black_scholes_value(twin).value;
  } catch (const InputError&) {
    // The formula has no value at some price beyond the tree's nodes.
    return;
  }
  const bool is_own_twin = !spot_dividends && !problem.product.has_early_exercise();
  const double on_tree = is_own_twin ? result.plain.value_or(result.price) : price_on_tree(twin);
  const double error = std::abs(uncorrected * (on_tree - exact));
  const double allowed = allowed_error(problem, exact);
  const double usual = result.price == 0 ? 0 : usual_error(inputs, exact, method.steps);
  if (!(error > allowed + usual)) return;
  // The error falls as 1/steps, and the advice aims at half of what is allowed.
  const double needed = std::ceil(2 * method.steps * error / allowed);
  result.warnings.push_back(
      {"coarse", "method.steps",
       "The tree is too coarse for this payoff: it values the European at " + to_text(on_tree, 4) +
           ", against an exact " + to_text(exact, 4) + ". " +
           advise_steps(needed <= most_steps ? static_cast<int>(needed) : 0)});
}

void warn_of_dates(const Problem& problem, const std::function<TimeGrid(int)>& times_of, int steps,
                   std::vector<Warning>& warnings) {
  const auto check = [&](auto* fits, const char* code, const char* complaint) {
    const auto passes = [&](int trial) { return fits(problem, times_of(trial)); };
    if (passes(steps)) return;
    const int needed = fewest_steps(steps, most_steps_tried, passes);
    warnings.push_back({code, "method.steps",
                        complaint + (needed == 0 ? "Use another method."
                                                 : "They do not if method.steps is " +
                                                       std::to_string(needed) + ".")});
  };
  const Product& product = problem.product;
  if (!product.observations.empty() || !product.early_exercise.dates.empty() ||
      product.first_stage) {
    check(dates_fit, "dates", "Some of the contract's dates fall far from a step, or share one. ");
  }
  if (problem.product.is_american() && problem.market.dividends.size() > 1) {
    check(dividends_fit, "dividends",
          "Two dividends fall within one step, so the holder cannot exercise between them. ");
  }
}

}  // namespace variate::tree
