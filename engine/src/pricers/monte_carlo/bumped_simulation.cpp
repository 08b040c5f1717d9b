#include "pricers/monte_carlo/bumped_simulation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/quantiles.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "pricers/monte_carlo/statistics/estimator.hpp"
#include "pricers/monte_carlo/work.hpp"
#include "problem/work.hpp"
#include "request/text.hpp"

// Greeks by finite differences with common random numbers (Glasserman 2004, section 7.1). They are
// noisy where a small bump changes a path's payoff by a lot: at a jump, or an exercise decision.
//
// An exercise rule fitted afresh at each spot would add its own noise, which gamma magnifies. The
// best rule depends on neither today's price nor today's date, so one serves all those bumps,
// fitted on paths from scattered spots. It does depend on the volatility and the rate, where
// holding it would bias the slope. There it is fitted again, and the standard error leaves out the
// noise of the fit.

namespace variate::monte_carlo {
namespace {

/// As many Sobol points as `auto` can afford for every bump, with a control where there is one.
MonteCarlo automatic_method(const Problem& problem) {
  constexpr WorkBudget for_all_bumps = WorkBudget::for_automatic().share(3);
  MonteCarlo method{.paths = 1 << 18, .sampling = Sampling::sobol};
  const double per_path = count_runs_for_greeks(problem) *
                          work_per_path(problem, method, make_time_grid(problem, method));
  while (method.paths > 4096 && !for_all_bumps.affords(per_path * method.paths)) method.paths /= 2;
  // Only a control that stops at exercise offsets the noise of a decision that a bump changes.
  if (may_be_exercised_early(problem)) {
    method.control = Control::underlying;
    return method;
  }
  for (const Control control : {Control::black_scholes, Control::european, Control::none}) {
    method.control = control;
    if (is_supported(problem, method)) break;
  }
  return method;
}

double exercise_value_today(const Problem& problem, const TimeGrid& grid) {
  PricePath price_path(problem, grid);
  const Paths today{std::vector<Lanes>(price_path.assets())};
  price_path.follow(0, today);
  return problem.product.exercise_payoff()(price_path.read(0, today)[0]);
}

/// Deals a run's independent samples to the batches in turn.
class BatchMeans {
 public:
  explicit BatchMeans(int group) : group_(group) {}

  void add(const PathValues& values, int first_path, int count) {
    for (int lane = 0; lane < count; ++lane) {
      Sums& sums = batches_[(first_path + lane) / group_ % batch_count];
      ++sums.paths;
      sums.target += values.target[lane];
      for (std::size_t control = 0; control < values.controls.size(); ++control) {
        sums.controls[control] += values.controls[control][lane];
      }
    }
  }
  /// Up to a constant, which does not change their spread.
  [[nodiscard]] std::vector<double> means(const std::vector<double>& coefficients) const {
    std::vector<double> means;
    for (const Sums& sums : batches_) {
      const double controls =
          std::inner_product(coefficients.begin(), coefficients.end(), sums.controls.begin(), 0.0);
      if (sums.paths > 0) means.push_back((sums.target - controls) / sums.paths);
    }
    return means;
  }

 private:
  struct Sums {
    int paths = 0;
    double target = 0;
    std::array<double, JointMoments::most_variables> controls{};
  };

  int group_;
  std::array<Sums, batch_count> batches_{};
};

}  // namespace

BumpedSimulation::BumpedSimulation(const Problem& problem, const Method& method, double price)
    : method_(std::holds_alternative<MonteCarlo>(method) ? std::get<MonteCarlo>(method)
                                                         : automatic_method(problem)),
      price_(price),
      at_stake_(std::min(std::abs(price), log_deviation(problem) * problem.scale())),
      automatic_(!std::holds_alternative<MonteCarlo>(method)),
      exercised_early_(may_be_exercised_early(problem)),
      discontinuous_(is_discontinuous(problem.product)) {
  method_.upper_bound = false;
  const TimeGrid grid = make_time_grid(problem, method_);
  const SampleLayout layout(method_);
  const std::vector<double>& dates = problem.product.early_exercise.dates;
  first_exercise_share_ = dates.empty() ? 1 : dates.front() / problem.maturity();
  dates_ = grid.size();
  measured_paths_ = layout.paths;
  if (exercised_early_) {
    // One fit stands in for several, so it can have more paths.
    MonteCarlo fitting = method_;
    fitting.paths = 3 * paths_per_fitting_path * count_fitting_paths(problem, method_, grid);
    const double deviation = std::max(log_deviation(problem), 1e-3);
    rule_ = std::make_shared<const ExerciseRule>(problem, fitting, grid,
                                                 1.5 * bump_share(Input::spot) * deviation);
  } else if (!automatic_ && !layout.batched) {
    // Today's price is known, so its run is repeated only as far as measuring the noise needs.
    measured_paths_ = std::min(layout.paths, layout.whole_groups(std::max(layout.paths / 4, 4096)));
  }
}

double BumpedSimulation::bump_share(Input input) const {
  if (!exercised_early_) return input == Input::spot ? 0.08 : 0.02;
  if (input != Input::spot) return 0.06;
  // Decisions that the bump changes give gamma a variance of 1/(paths·bump³), against a bias of
  // bump².
  const double balanced = std::min(0.18 * std::pow(1e5 / method_.paths, 1.0 / 7), 0.25);
  // A Bermudan's value can bend sharply over the price's range on its first date.
  return std::max(std::min(balanced, std::sqrt(first_exercise_share_)), 0.08);
}

BumpedSimulation::Repricing BumpedSimulation::reprice(const Problem& problem, Input input,
                                                      int paths) const {
  const TimeGrid grid = make_time_grid(problem, method_);
  const SampleLayout layout(method_);
  const bool holds_rule =
      rule_ && grid.size() == dates_ && (input == Input::spot || input == Input::time);
  Simulator simulator(problem, method_, grid,
                      holds_rule ? rule_ : fit_exercise_rule(problem, method_, grid));
  Accumulator total;
  BatchMeans batches(layout.group);
  for (int first = 0; first < paths; first += block_size) {
    const PathValues& values = simulator.simulate(first / block_size);
    total.merge(Accumulator::of(values, std::min(paths - first, block_size), layout));
    batches.add(values, first, std::min(measured_paths_ - first, block_size));
  }
  const Result result = Estimator(problem, method_, grid)(total).result;
  Repricing repricing{result.price, batches.means(coefficients_of(result))};
  if (!holds_rule || !problem.product.is_american()) return repricing;
  const double exercise_value = exercise_value_today(problem, grid);
  if (exercise_value <= repricing.price || exercise_value == 0) return repricing;
  return {exercise_value, std::vector<double>(repricing.batches.size()), true};
}

Derivatives BumpedSimulation::differentiate(Input input, std::span<const double> changes,
                                            const std::function<Problem(double)>& problem_at) {
  const int all_paths = SampleLayout(method_).paths;
  std::vector<Repricing> repricings;
  for (const double change : changes) {
    const bool known = change == 0 && !automatic_ && !rule_;
    repricings.push_back(reprice(problem_at(change), input, known ? measured_paths_ : all_paths));
    if (known) repricings.back().price = price_;
    straddles_boundary_ |= repricings.back().exercised_today != repricings.front().exercised_today;
  }
  const auto fit = [&](const auto& value_of) {
    std::vector<double> values(repricings.size());
    std::transform(repricings.begin(), repricings.end(), values.begin(), value_of);
    return polynomial_through(changes.data(), values.data(), static_cast<int>(values.size()), 0);
  };
  std::vector<double> slopes;
  std::vector<double> curvatures;
  for (std::size_t batch = 0; batch < repricings.front().batches.size(); ++batch) {
    const Derivatives of_batch = fit([batch](const Repricing& run) { return run.batches[batch]; });
    slopes.push_back(of_batch.slope);
    curvatures.push_back(of_batch.curvature);
  }
  const Derivatives derivatives = fit([](const Repricing& run) { return run.price; });
  const double distance = 0.5 * (changes.back() - changes.front()) / bump_share(input);
  constexpr std::array names{"delta", "vega", "rho", "theta"};
  note_noise(names[static_cast<int>(input)], derivatives.slope, slopes, at_stake_ / distance);
  if (input == Input::spot)
    note_noise("gamma", derivatives.curvature, curvatures, at_stake_ / distance / distance);
  return derivatives;
}

/// `unit` is the size at which the Greek would move the price by all that is at stake.
void BumpedSimulation::note_noise(const char* greek, double value, std::span<const double> batches,
                                  double unit) {
  const Moments moments = Moments::of(batches, batches);
  const double share_measured = 1.0 * measured_paths_ / SampleLayout(method_).paths;
  const double error =
      student_95(moments.count - 1) *
      std::sqrt(moments.squares(0) / (moments.count - 1) / moments.count * share_measured);
  if (error > 0.15 * std::abs(value) && error > 0.005 * unit) {
    noisy_greeks_.push_back(std::string(greek) + " is " + to_text(value, 2) + " ± " +
                            to_text(error, 2));
  }
}

std::optional<std::string> BumpedSimulation::roughness() const {
  std::string text;
  const auto add = [&](const std::string& sentence) {
    text += (text.empty() ? "" : " ") + sentence;
  };
  if (automatic_) {
    add("The Greeks come from simulation, and are good to one or two digits. Gamma may be worse.");
  } else if (discontinuous_) {
    add("The payoff jumps, so a simulation's Greeks are noisy, and its gamma most of all.");
  }
  if (straddles_boundary_) {
    add("The spot is near the exercise boundary, where gamma jumps. The Greeks are averages over "
        "both sides.");
  }
  if (!noisy_greeks_.empty()) {
    std::string list;
    for (const std::string& greek : noisy_greeks_) list += (list.empty() ? "" : ", ") + greek;
    add("Sampling noise is large: " + list + "." + (automatic_ ? "" : " Raise method.paths."));
  }
  return text.empty() ? std::nullopt : std::optional(text);
}

}  // namespace variate::monte_carlo
