#include "pricers/monte_carlo/monte_carlo.hpp"

#include <chrono>

#include "pricers/monte_carlo/greeks/estimators.hpp"
#include "pricers/monte_carlo/multilevel/multilevel.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"
#include "pricers/monte_carlo/recording.hpp"
#include "pricers/monte_carlo/run.hpp"
#include "pricers/monte_carlo/work.hpp"
#include "problem/work.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::monte_carlo {
namespace {

void check_techniques(const Problem& problem, const MonteCarlo& method) {
  if (method.sampling == Sampling::tree && !problem.dynamics.is_black_scholes()) {
    throw InputError(
        "method.sampling",
        "Sampling through a tree needs the Black-Scholes model. Choose another method.sampling.");
  }
  if (method.scheme != PathScheme::best &&
      (method.sampling == Sampling::tree ||
       features_of(problem).has_any(feature::subordinated_jumps))) {
    throw InputError("method.scheme",
                     "method.scheme must be \"best\" here. Euler's and Milstein's steps are for a "
                     "diffusion, not for a tree or a model that only jumps.");
  }
  if (method.moment_matching && SampleLayout(method).batched) {
    throw InputError(
        "method.momentMatching",
        "method.momentMatching must be false with stratified, Latin hypercube or Sobol sampling, "
        "whose even spacing it would spoil.");
  }
  if (method.antithetic && method.paths < 4) {
    throw InputError("method.paths",
                     "method.paths must be at least 4 with antithetic paths, to make two pairs.");
  }
}

void check_size(const Problem& problem, const MonteCarlo& method) {
  const double runs = problem.greeks ? count_runs_for_greeks(problem, method.greek_estimator) : 1;
  const TimeGrid grid = make_time_grid(problem, method);
  const auto work_at = [&](int paths) {
    MonteCarlo sized = method;
    sized.paths = std::max(paths, block_size);
    const double for_price = work_of_run(problem, sized, grid);
    sized.upper_bound = false;
    return for_price + (runs - 1) * work_of_run(problem, sized, grid);
  };
  if (!WorkBudget::for_named_method().affords(work_at(block_size))) {
    throw InputError(problem.greeks ? "greeks" : "method.steps",
                     "No number of paths would finish in a minute on " +
                         to_text(count_steps(grid)) +
                         " steps. Lower method.steps, or use fewer dates or no Greeks.");
  }
  check_work("method.paths", block_size, method.paths, work_at);
}

}  // namespace

bool can_simulate(const Problem& problem) {
  return !is_compound(problem.product) || SecondStageValue::suits(problem);
}

void check_supported(const Problem& problem, const MonteCarlo& method) {
  if (!can_simulate(problem)) {
    throw InputError("method.kind",
                     "Monte Carlo needs the exact value of a compound's second option, which has "
                     "none with this model and these dividends.");
  }
  check_techniques(problem, method);
  check_controls(problem, method);
  if (method.multilevel) check_multilevel(problem, method);
  check_greek_estimator(problem, method);
  check_size(problem, method);
}

bool is_supported(const Problem& problem, const MonteCarlo& method) {
  try {
    check_supported(problem, method);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Result price(const Problem& problem, const MonteCarlo& method, Recorder* recorder) {
  if (recorder != nullptr) record_sampler_points(method, *recorder);
  if (method.multilevel) return MultilevelRun(problem, method).price(recorder);
  const TimeGrid grid = make_time_grid(problem, method);
  Run run(problem, method, grid, fit_exercise_rule(problem, method, grid, recorder));
  return with_warnings(run.advance_to(method.paths, recorder));
}

std::vector<ConvergencePoint> checkpoints(const Problem& problem, const MonteCarlo& method,
                                          const std::vector<double>& sizes) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  const TimeGrid grid = make_time_grid(problem, method);
  const SharedRule rule = fit_exercise_rule(problem, method, grid);
  std::optional<Run> run;
  int group = 0;
  std::vector<ConvergencePoint> points;
  for (const double size : sizes) {
    // Short runs match moments in smaller groups, so each size of group has a run of its own.
    MonteCarlo sized = method;
    sized.paths = static_cast<int>(size);
    if (!run || group != SampleLayout(sized).group) {
      group = SampleLayout(sized).group;
      run.emplace(problem, group == SampleLayout(method).group ? method : sized, grid, rule);
    }
    Result result = with_warnings(run->advance_to(sized.paths));
    const std::chrono::duration<double> taken = Clock::now() - start;
    points.push_back({size, taken.count(), std::move(result)});
  }
  return points;
}

}  // namespace variate::monte_carlo
