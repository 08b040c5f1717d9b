#include <algorithm>
#include <cmath>

#include "analytic/early_exercise.hpp"
#include "automatic/algorithm.hpp"
#include "contracts/terms.hpp"
#include "monte_carlo/controls/control_variate.hpp"
#include "monte_carlo/monte_carlo.hpp"
#include "monte_carlo/run.hpp"
#include "monte_carlo/work.hpp"
#include "variate/input_error.hpp"

namespace variate::automatic {
namespace {

using monte_carlo::Timeline;

constexpr double work_allowed = 2e9;
/// Sobol points are most even in powers of two, and every number of paths here is one.
constexpr int fewest_paths = 1024;
constexpr int most_trial_paths = 8192;

bool accepts(const Problem& problem, const MonteCarlo& method) {
  try {
    monte_carlo::check_supported(problem, method);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

bool suits_simulation(const Problem& problem) {
  return !std::holds_alternative<Cgmy>(problem.model);
}

/// Sobol sampling, with as many paths as the work allows.
MonteCarlo plan(const Problem& problem) {
  // Where steps cause a bias, this many paths would show it at the usual number of them.
  const int usual = monte_carlo::default_steps(problem, Sampling::sobol);
  const int finer = usual == 1 || problem.market.assets.size() > 8 ? 1 : 4;
  MonteCarlo method{.paths = fewest_paths,
                    .control = Control::underlying,
                    .sampling = Sampling::sobol,
                    .steps = std::min(finer * usual, std::max(usual, 512))};
  const Timeline timeline = monte_carlo::make_timeline(problem, method);
  const double per_path = monte_carlo::work_per_path(problem, method, timeline);
  for (MonteCarlo more = method;; method = more) {
    more.paths *= 2;
    const double work =
        more.paths * per_path + monte_carlo::work_to_prepare(problem, more, timeline);
    if (work > work_allowed) return method;
  }
}

bool is_trusted(const Result& result) {
  return std::none_of(result.warnings.begin(), result.warnings.end(), [](const Warning& warning) {
    return warning.code == "few-paths" || warning.code == "heavy-tail";
  });
}

/// Tries each control, and importance sampling, on a short run. Its seed is its own, so that the
/// choice cannot favour an error bar that is narrow by chance.
MonteCarlo with_best_techniques(const Problem& problem, MonteCarlo method, const Timeline& timeline,
                                const monte_carlo::SharedRule& rule) {
  const int paths = std::clamp(method.paths / 32, monte_carlo::block_size, most_trial_paths);
  const auto doubt_of = [&](MonteCarlo trial) {
    trial.paths = paths;
    ++trial.seed;
    const Result result = monte_carlo::Run(problem, trial, timeline, rule).advance_to(paths);
    return std::pair(!is_trusted(result), is_trusted(result) ? result.error.value_or(0) : 0);
  };
  method.control = Control::none;
  auto least = doubt_of(method);
  const auto consider = [&](const MonteCarlo& candidate) {
    const auto doubt = doubt_of(candidate);
    // With nothing to trust, importance sampling is the best hope.
    if (doubt < least || (least.first && !method.importance && candidate.importance)) {
      least = doubt;
      method = candidate;
    }
  };
  MonteCarlo candidate = method;
  candidate.importance = true;
  if (least.first || method.paths >= 8 * most_trial_paths) consider(candidate);
  for (const Control control :
       {Control::underlying, Control::european, Control::geometric, Control::black_scholes}) {
    candidate = method;
    candidate.control = control;
    if (accepts(problem, candidate)) consider(candidate);
  }
  return method;
}

/// Puts the warnings in terms of what a caller of `auto` can change.
void restate_warnings(const Problem& problem, Result& result) {
  bool warned_of_exercise = false;
  for (Warning& warning : result.warnings) {
    if (warning.code == "exercise-bias") {
      warned_of_exercise = true;
    } else {
      // The last sentence advises on Monte Carlo's own fields.
      warning.message.resize(warning.message.rfind(". ") + 1);
      warning.field = "method.kind";
    }
  }
  if (!warned_of_exercise && !is_held_to_maturity(problem)) {
    result.warnings.push_back({"exercise-bias", "contract.exercise",
                               "Longstaff-Schwartz follows an imperfect exercise rule, so the "
                               "price is biased low, though probably by less than its error."});
  }
}

Result price_by_simulation(const Problem& given, const Accuracy& accuracy) {
  Problem problem = given;
  problem.greeks = false;
  const bool held = is_held_to_maturity(problem);
  if (held) problem.contract = as_european(problem.contract);
  MonteCarlo method = plan(problem);
  const Timeline timeline = monte_carlo::make_timeline(problem, method);
  const monte_carlo::SharedRule rule = monte_carlo::fit_rule(problem, method, timeline);
  method = with_best_techniques(problem, method, timeline, rule);

  monte_carlo::Run run(problem, method, timeline, rule);
  int paths = std::min(method.paths, most_trial_paths);
  Result result = run.advance_to(paths);
  while (paths < method.paths &&
         !(is_trusted(result) && result.error <= accuracy.target(result.price))) {
    paths *= 2;
    result = run.advance_to(paths);
  }
  result.plain.reset();
  result.control.reset();
  result.algorithm = held ? "Monte Carlo on Sobol points" : "Longstaff-Schwartz on Sobol points";
  restate_warnings(problem, result);
  return result;
}

}  // namespace

const Algorithm simulation{suits_simulation, price_by_simulation};

}  // namespace variate::automatic
