#include "pricers/monte_carlo/monte_carlo.hpp"

#include <chrono>
#include <cmath>

#include "pricers/monte_carlo/run.hpp"
#include "pricers/monte_carlo/work.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::monte_carlo {
namespace {

void check_techniques(const Problem& problem, const MonteCarlo& method) {
  if (method.sampling == Sampling::tree && !problem.dynamics.is_black_scholes()) {
    throw InputError("method.sampling", "Sampling through a tree needs the Black-Scholes model.");
  }
  if (method.moment_matching && Layout(method).batched) {
    throw InputError("method.momentMatching",
                     "method.momentMatching must be false with stratified or Sobol sampling, "
                     "whose even spacing it would spoil.");
  }
  if (method.antithetic && method.paths < 4) {
    throw InputError("method.paths",
                     "method.paths must be at least 4 with antithetic paths, to make two pairs.");
  }
}

void check_work(const Problem& problem, const MonteCarlo& method) {
  constexpr double most_work = 6e10;
  const double assets = std::max<double>(problem.market.assets.size(), 1);
  const double allowed = most_work / (problem.greeks ? 5 + 4 * assets : 1);
  const Timeline timeline = make_timeline(problem, method);
  const double per_path = work_per_path(problem, method, timeline);
  const double most_paths = (allowed - work_to_prepare(problem, method, timeline)) / per_path;
  if (std::max(method.paths, block_size) <= most_paths) return;
  const std::string load = "for this contract and model on " + to_text(count_steps(timeline)) +
                           " steps" + (problem.greeks ? ", with Greeks" : "");
  if (most_paths < block_size) {
    throw InputError(problem.greeks ? "greeks" : "method.steps",
                     "No number of paths would finish in a minute " + load + ".");
  }
  const double unit = std::pow(10, std::floor(std::log10(most_paths)) - 1);
  throw InputError("method.paths", "method.paths must be at most " +
                                       to_text(unit * std::floor(most_paths / unit), 10) + " " +
                                       load + ", to finish in about a minute.");
}

}  // namespace

void check_supported(const Problem& problem, const MonteCarlo& method) {
  check_techniques(problem, method);
  if (method.control != Control::none) choose_control(problem, method.control);
  check_work(problem, method);
}

Result price(const Problem& problem, const MonteCarlo& method, Recorder* recorder) {
  const Timeline timeline = make_timeline(problem, method);
  Run run(problem, method, timeline, fit_rule(problem, method, timeline));
  return with_warnings(run.advance_to(method.paths, recorder));
}

std::vector<ConvergencePoint> checkpoints(const Problem& problem, const MonteCarlo& method,
                                          const std::vector<double>& sizes) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  const Timeline timeline = make_timeline(problem, method);
  const SharedRule rule = fit_rule(problem, method, timeline);
  std::optional<Run> run;
  int group = 0;
  std::vector<ConvergencePoint> points;
  for (const double size : sizes) {
    // Short runs match moments in smaller groups, so each size of group has a run of its own.
    MonteCarlo sized = method;
    sized.paths = static_cast<int>(size);
    if (!run || group != Layout(sized).group) {
      group = Layout(sized).group;
      run.emplace(problem, group == Layout(method).group ? method : sized, timeline, rule);
    }
    Result result = with_warnings(run->advance_to(sized.paths));
    const std::chrono::duration<double> taken = Clock::now() - start;
    points.push_back({size, taken.count(), std::move(result)});
  }
  return points;
}

}  // namespace variate::monte_carlo
