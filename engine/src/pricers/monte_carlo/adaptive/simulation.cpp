#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/importance.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "pricers/monte_carlo/run.hpp"
#include "pricers/monte_carlo/work.hpp"
#include "problem/algorithm.hpp"
#include "problem/work.hpp"
#include "request/text.hpp"

// Simulation as `auto`'s last resort: Sobol points, with the controls and importance sampling that
// a short trial favours. Its error is a 95% interval plus an estimate of the bias, and is no bound.
// Early exercise is bracketed by an exercise rule and a dual bound.

namespace variate::monte_carlo {
namespace {

/// Doubling the paths spends from half of this to all of it.
constexpr WorkBudget budget = WorkBudget::for_automatic().share(1.4);
/// Sobol points are most even in powers of two, and every number of paths here is one.
constexpr int first_paths = 1024;
constexpr int most_trial_paths = 8192;

MonteCarlo with_affordable_paths(const Problem& problem, MonteCarlo method, const TimeGrid& grid) {
  const WorkBudget allowed = method.upper_bound ? WorkBudget::for_automatic() : budget;
  method.paths = first_paths;
  for (MonteCarlo more = method;; method = more) {
    more.paths *= 2;
    if (!allowed.affords(work_of_run(problem, more, grid))) return method;
  }
}

/// A dual bound is fitted and measured where ordinary paths go, so it needs them to pay.
bool suits_dual_bound(const Problem& problem) {
  if (!may_be_exercised_early(problem)) return false;
  const Product held = without_early_exercise(problem.product);
  const Problem european = problem.with(held.knock == Knock::in ? held : without_barriers(held));
  const MonteCarlo trial{.paths = most_trial_paths / 2, .seed = 2};
  const TimeGrid grid = make_time_grid(european, trial);
  return !Run(european, trial, grid, nullptr).advance_to(trial.paths).diagnostic;
}

/// Sobol sampling, with as many paths as the work allows. Under early exercise the dual bound's
/// martingale is the control, and what it leaves is too rough for Sobol points to help.
MonteCarlo plan(const Problem& problem) {
  // This much accuracy would show the bias of the usual steps. A large basket cannot afford more.
  const int usual = default_steps(problem, Sampling::sobol);
  const int finer = usual == 1 || problem.market.assets.size() > 8 ? 1 : 2;
  MonteCarlo method{.paths = first_paths,
                    .control = Control::underlying,
                    .sampling = Sampling::sobol,
                    .steps = finer * usual};
  if (suits_dual_bound(problem)) {
    method = {.paths = first_paths, .steps = method.steps, .upper_bound = true};
  }
  return with_affordable_paths(problem, method, make_time_grid(problem, method));
}

/// Tries importance sampling, each control, and then all that helped together, on a short run. Its
/// seed is its own, so that the choice cannot favour an error bar that is narrow by chance.
MonteCarlo with_best_techniques(const Problem& problem, MonteCarlo method, const TimeGrid& grid,
                                const SharedRule& rule) {
  struct Trial {
    /// The variance for a unit of work.
    double cost;
    bool doubtful;
  };
  const auto try_out = [&](MonteCarlo trial) {
    trial.paths = std::clamp(trial.paths / 32, block_size, most_trial_paths);
    ++trial.seed;
    const RunEstimate estimate = Run(problem, trial, grid, rule).advance_to(trial.paths);
    return Trial{std::pow(*estimate.result.error, 2) * work_per_path(problem, trial, grid),
                 estimate.diagnostic.has_value()};
  };
  method.control = Control::none;
  Trial best = try_out(method);
  const auto consider = [&](const MonteCarlo& candidate) {
    Trial trial = try_out(candidate);
    // The conditional control leaves an error on few paths, which a long run has enough of.
    if (trial.doubtful && !best.doubtful &&
        candidate.controls == std::vector{Control::conditional} &&
        candidate.paths >= 16 * most_trial_paths) {
      trial = {4 * trial.cost, false};
    }
    // With no error bar to trust, importance sampling is the best hope.
    const bool better = trial.doubtful ? best.doubtful && candidate.importance && !method.importance
                                       : best.doubtful || trial.cost < best.cost;
    if (better) std::tie(best, method) = std::pair(trial, candidate);
    return trial;
  };
  MonteCarlo candidate = method;
  candidate.importance = true;
  if (method.paths >= (best.doubtful ? 1 : 16) * pilot_paths) consider(candidate);
  const Trial plain = best;
  std::vector<Control> helpful;
  candidate = method;
  for (const Control control :
       {Control::underlying, Control::european, Control::geometric, Control::black_scholes,
        Control::conditional, Control::delta_hedge}) {
    candidate.controls = {control};
    if (is_supported(problem, candidate) && consider(candidate).cost < plain.cost)
      helpful.push_back(control);
  }
  candidate.controls = helpful;
  if (helpful.size() > 1) consider(candidate);
  return with_affordable_paths(problem, method, grid);
}

double total_bias(const RunEstimate& estimate) {
  return estimate.bias.steps + estimate.bias.exercise;
}

/// Whether the target is met, or the bias is so much the larger that more paths would not help.
bool is_finished(const RunEstimate& estimate, const Accuracy& accuracy) {
  const double bias = total_bias(estimate);
  const double room = accuracy.target(estimate.result.price) - bias;
  return !estimate.diagnostic && estimate.result.error <= std::max(room, bias / 16);
}

/// Unlike the Monte Carlo method's own, this error allows for the bias.
Result report(const RunEstimate& estimate, bool exercised) {
  Result result{.price = estimate.result.price,
                .error = estimate.result.error.value_or(0) + total_bias(estimate),
                .error_kind = ErrorKind::statistical,
                .standard_error = estimate.result.standard_error,
                .algorithm = "Sobol simulation",
                .interval = estimate.result.interval};
  if (const auto& diagnostic = estimate.diagnostic) {
    result.warnings.push_back({diagnostic->code, "method.kind", diagnostic->sentence()});
  }
  if (!exercised) return result;
  const Bias& bias = estimate.bias;
  const bool dual = result.interval.has_value();
  result.algorithm = dual ? "primal-dual simulation" : "Longstaff-Schwartz simulation";
  if (dual) {
    result.error = result.interval->upper - result.price;
  } else {
    result.interval = {result.price - *result.error + bias.exercise, result.price + *result.error};
  }
  const char* source =
      !dual ? "which is an estimate and not a bound."
      : bias.exercise_dates > 0
          ? "from a dual bound and an estimate of what exercise between the steps would add."
          : "from a dual bound.";
  result.warnings.push_back(
      {"exercise-bias", "contract.exercise",
       "The simulation follows an imperfect exercise rule, so the price is biased low. The error "
       "and the interval allow " +
           to_text(bias.exercise, 2) + " for that, " + source});
  return result;
}

Result price_by_simulation(const Problem& given, const Accuracy& accuracy) {
  Problem problem = given;
  problem.greeks = false;
  if (!may_be_exercised_early(problem)) problem.product = without_early_exercise(problem.product);
  MonteCarlo method = plan(problem);
  const TimeGrid grid = make_time_grid(problem, method);
  const SharedRule rule = fit_exercise_rule(problem, method, grid);
  if (!method.upper_bound) method = with_best_techniques(problem, method, grid, rule);

  Run run(problem, method, grid, rule);
  for (int paths = std::min(method.paths, most_trial_paths);; paths *= 2) {
    const RunEstimate estimate = run.advance_to(paths);
    if (paths == method.paths || is_finished(estimate, accuracy))
      return report(estimate, may_be_exercised_early(problem));
  }
}

}  // namespace

extern const Algorithm simulation{
    .scopes = scopes, .suits = can_simulate, .price = price_by_simulation};

}  // namespace variate::monte_carlo
