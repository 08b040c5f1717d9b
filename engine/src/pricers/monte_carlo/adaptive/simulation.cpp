#include <algorithm>
#include <cmath>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/importance.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "pricers/monte_carlo/run.hpp"
#include "pricers/monte_carlo/work.hpp"
#include "problem/algorithm.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::monte_carlo {
namespace {

/// Doubling the paths spends from half of this to all of it.
constexpr double work_allowed = 2.8e9;
/// Sobol points are most even in powers of two, and every number of paths here is one.
constexpr int first_paths = 1024;
constexpr int most_trial_paths = 8192;

bool accepts(const Problem& problem, const MonteCarlo& method) {
  try {
    check_supported(problem, method);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// Sobol sampling, with as many paths as the work allows.
MonteCarlo plan(const Problem& problem) {
  // This much accuracy would show the bias of the usual steps. A large basket cannot afford more.
  const int usual = default_steps(problem, Sampling::sobol);
  const int finer = usual == 1 || problem.market.assets.size() > 8 ? 1 : 2;
  MonteCarlo method{.paths = first_paths,
                    .control = Control::underlying,
                    .sampling = Sampling::sobol,
                    .steps = finer * usual};
  const Timeline timeline = make_timeline(problem, method);
  const double per_path = work_per_path(problem, method, timeline);
  for (MonteCarlo more = method;; method = more) {
    more.paths *= 2;
    const double work = more.paths * per_path + work_to_prepare(problem, more, timeline);
    if (work > work_allowed) return method;
  }
}

/// Tries importance sampling and then each control on a short run. Its seed is its own, so that the
/// choice cannot favour an error bar that is narrow by chance.
MonteCarlo with_best_techniques(const Problem& problem, MonteCarlo method, const Timeline& timeline,
                                const SharedRule& rule) {
  const auto try_out = [&](MonteCarlo trial) {
    trial.paths = std::clamp(trial.paths / 32, block_size, most_trial_paths);
    ++trial.seed;
    return Run(problem, trial, timeline, rule).advance_to(trial.paths);
  };
  method.control = Control::none;
  Reading best = try_out(method);
  const auto consider = [&](const MonteCarlo& candidate) {
    const Reading reading = try_out(candidate);
    // With no error bar to trust, importance sampling is the best hope.
    const bool better = reading.doubt ? best.doubt && candidate.importance && !method.importance
                                      : best.doubt || reading.result.error < best.result.error;
    if (!better) return;
    best = reading;
    method = candidate;
  };
  MonteCarlo candidate = method;
  candidate.importance = true;
  if (method.paths >= (best.doubt ? 1 : 16) * pilot_paths) consider(candidate);
  for (const Control control :
       {Control::underlying, Control::european, Control::geometric, Control::black_scholes}) {
    candidate = method;
    candidate.control = control;
    if (accepts(problem, candidate)) consider(candidate);
  }
  return method;
}

double total_bias(const Reading& reading) { return reading.bias.steps + reading.bias.exercise; }

/// Whether the target is met, or the bias is so much the larger that more paths would not help.
bool is_finished(const Reading& reading, const Accuracy& accuracy) {
  const double bias = total_bias(reading);
  const double room = accuracy.target(reading.result.price) - bias;
  return !reading.doubt && reading.result.error <= std::max(room, bias / 16);
}

/// Unlike the Monte Carlo method's own, this error allows for the estimated bias.
Result report(const Reading& reading, bool exercised) {
  Result result{.price = reading.result.price,
                .error = reading.result.error.value_or(0) + total_bias(reading),
                .error_kind = ErrorKind::statistical,
                .standard_error = reading.result.standard_error,
                .algorithm = exercised ? "Longstaff-Schwartz simulation" : "Sobol simulation"};
  if (const auto& doubt = reading.doubt) {
    result.warnings.push_back({doubt->code, "method.kind", doubt->sentence()});
  }
  if (exercised) {
    result.warnings.push_back(
        {"exercise-bias", "contract.exercise",
         "Longstaff-Schwartz follows an imperfect exercise rule, so the price "
         "is biased low. The error allows " +
             to_text(reading.bias.exercise, 2) +
             " for that, which is an estimate and not a bound."});
  }
  return result;
}

Result price_by_simulation(const Problem& given, const Accuracy& accuracy) {
  Problem problem = given;
  problem.greeks = false;
  if (is_held_to_maturity(problem)) problem.product = without_early_exercise(problem.product);
  MonteCarlo method = plan(problem);
  const Timeline timeline = make_timeline(problem, method);
  const SharedRule rule = fit_rule(problem, method, timeline);
  method = with_best_techniques(problem, method, timeline, rule);

  Run run(problem, method, timeline, rule);
  for (int paths = std::min(method.paths, most_trial_paths);; paths *= 2) {
    const Reading reading = run.advance_to(paths);
    if (paths == method.paths || is_finished(reading, accuracy))
      return report(reading, rule != nullptr);
  }
}

}  // namespace

extern const Algorithm simulation{.scopes = scopes, .price = price_by_simulation};

}  // namespace variate::monte_carlo
