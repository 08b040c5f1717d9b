#include "pricers/monte_carlo/greeks/bumped_simulation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/quantiles.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/greeks/held_paths.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "pricers/monte_carlo/multilevel/level.hpp"
#include "pricers/monte_carlo/statistics/estimator.hpp"
#include "pricers/monte_carlo/work.hpp"
#include "problem/work.hpp"

// Greeks by finite differences with common random numbers (Glasserman 2004, section 7.1). They are
// noisy where a small bump changes a path's payoff by a lot: at a jump, or an exercise decision.
//
// The other two estimators are limits of such differences, and are computed as such, on a bump too
// small to bias them. Holding each path's normals gives the pathwise derivative of its payoff.
// Holding its prices instead, and weighting it, gives the payoff times the score. So both serve
// every product and every control with no derivative written by hand.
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

/// The price that a run gives with these coefficients in place of its own.
double price_with(const Result& run, const std::vector<double>& coefficients) {
  double price = run.plain.value_or(run.price);
  if (run.control) price += coefficients[0] * (run.control->exact - run.control->numerical);
  for (std::size_t index = 0; index < run.controls.size(); ++index) {
    price += coefficients[index] * (run.controls[index].exact - run.controls[index].numerical);
  }
  return price;
}

const PathValues& weighted(PathValues& values, const Lanes& weights) {
  for (int lane = 0; lane < block_size; ++lane) {
    values.target[lane] *= weights[lane];
    for (Lanes& control : values.controls) control[lane] *= weights[lane];
  }
  return values;
}

}  // namespace

BumpedSimulation::BumpedSimulation(const Problem& problem, const Method& method, Result result)
    : problem_(problem),
      method_(std::holds_alternative<MonteCarlo>(method) ? std::get<MonteCarlo>(method)
                                                         : automatic_method(problem)),
      result_(std::move(result)),
      at_stake_(std::min(std::abs(result_.price), log_deviation(problem) * problem.scale())),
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
  const std::vector<bool> readings = reading_dates(problem, grid);
  const auto first_reading = std::find(readings.begin(), readings.end(), true) - readings.begin();
  first_reading_share_ = grid[first_reading].time / problem.maturity();
  if (method_.multilevel) {
    levels_.emplace(problem, method_);
  } else if (exercised_early_) {
    // One fit stands in for several, so it can have more paths.
    MonteCarlo fitting = method_;
    fitting.paths = 3 * paths_per_fitting_path * count_fitting_paths(problem, method_, grid);
    const double deviation = std::max(log_deviation(problem), 1e-3);
    rule_ = std::make_shared<const ExerciseRule>(problem, fitting, grid,
                                                 1.5 * bump_share(Input::spot) * deviation);
  } else if (!automatic_ && !layout.batched && is_bumped(Input::spot)) {
    // Today's price is known, so its run is repeated only as far as measuring the noise needs.
    measured_paths_ = std::min(layout.paths, layout.whole_groups(std::max(layout.paths / 4, 4096)));
  }
}

double BumpedSimulation::bump_share(Input input) const {
  // Gamma's bump stays wide enough to see any kink that today's price itself puts in the payoff.
  if (!is_bumped(input))
    return input == Input::spot ? 0.02 * std::sqrt(first_reading_share_) : 1e-3;
  if (!exercised_early_) {
    if (input != Input::spot) return 0.02;
    // A decision, or a barrier, on a date that may be very near bends the price over a short range.
    const Features features = features_of(problem_);
    const bool may_bend_soon =
        features.has_any(feature::option_on_value | feature::choice | feature::beyond_barrier) ||
        (features.has_any(feature::one_barrier) && features.has_any(feature::uneven_observations));
    return may_bend_soon ? std::min(0.08, 0.15 * std::sqrt(first_reading_share_)) : 0.08;
  }
  if (input != Input::spot) return 0.06;
  // Decisions that the bump changes give gamma a variance of 1/(paths·bump³), against a bias of
  // bump².
  const double balanced = std::min(0.18 * std::pow(1e5 / method_.paths, 1.0 / 7), 0.25);
  // A Bermudan's value can bend sharply over the price's range on its first date.
  return std::max(std::min(balanced, std::sqrt(first_exercise_share_)), 0.08);
}

BumpedSimulation::Repricing BumpedSimulation::reprice(const Problem& problem, Input input,
                                                      int paths, bool given_coefficients) const {
  if (levels_) return reprice_levels(problem);
  const TimeGrid grid = make_time_grid(problem, method_);
  const SampleLayout layout(method_);
  const bool holds_rule =
      rule_ && grid.size() == dates_ && (input == Input::spot || input == Input::time);
  Simulator simulator(problem, method_, grid,
                      holds_rule ? rule_ : fit_exercise_rule(problem, method_, grid));
  const TimeGrid original_grid = make_time_grid(problem_, method_);
  std::optional<HeldPaths> held;
  if (estimator_for(problem_, method_, input) == GreekEstimator::likelihood_ratio &&
      grid.size() == original_grid.size()) {
    simulator.take_normals_from(held.emplace(problem_, original_grid, problem, grid, method_));
  }
  Accumulator total;
  BatchMeans batches(layout.group);
  PathValues copy;
  for (int first = 0; first < paths; first += block_size) {
    const PathValues& drawn = simulator.simulate(first / block_size);
    const PathValues& values = held ? weighted(copy = drawn, held->likelihood()) : drawn;
    total.merge(Accumulator::of(values, std::min(paths - first, block_size), layout));
    batches.add(values, first, std::min(measured_paths_ - first, block_size));
  }
  const Result run = Estimator(problem, method_, grid)(total).result;
  const std::vector<double> coefficients = coefficients_of(given_coefficients ? result_ : run);
  Repricing repricing{given_coefficients ? price_with(run, coefficients) : run.price,
                      run.plain.value_or(run.price), batches.means(coefficients)};
  if (!holds_rule || !problem.product.is_american()) return repricing;
  const double exercise_value = exercise_value_today(problem, grid);
  if (exercise_value <= repricing.price || exercise_value == 0) return repricing;
  return {exercise_value, exercise_value, std::vector<double>(repricing.batches.size()), true};
}

BumpedSimulation::Repricing BumpedSimulation::reprice_levels(const Problem& problem) const {
  Repricing repricing{.batches = std::vector<double>(batch_count)};
  for (int level = 0; level < levels_->levels(); ++level) {
    const auto simulator = Level::make(problem, method_, levels_->coarsest_steps, level);
    BatchMeans batches(1);
    for (int first = 0; first < levels_->paths[level]; first += block_size) {
      batches.add(simulator->simulate(first / block_size, nullptr), first, block_size);
    }
    const std::vector<double> means = batches.means({});
    for (int batch = 0; batch < batch_count; ++batch) {
      repricing.batches[batch] += means[batch];
      repricing.price += means[batch] / batch_count;
    }
  }
  return repricing;
}

Derivatives BumpedSimulation::differentiate(Input input, std::span<const double> changes,
                                            const std::function<Problem(double)>& problem_at) {
  const int all_paths = SampleLayout(method_).paths;
  std::vector<Repricing> repricings;
  for (const double change : changes) {
    const bool known = change == 0 && !automatic_ && !rule_;
    // A small bump would magnify any change in a fitted coefficient.
    repricings.push_back(reprice(problem_at(change), input, known ? measured_paths_ : all_paths,
                                 known || !is_bumped(input)));
    if (known) {
      repricings.back().price = result_.price;
      repricings.back().plain = result_.plain.value_or(result_.price);
    }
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
  const Derivatives plain = fit([](const Repricing& run) { return run.plain; });
  constexpr std::array names{"delta", "vega", "rho", "theta", "delta"};
  constexpr std::array members{&Greeks::delta, &Greeks::vega, &Greeks::rho, &Greeks::theta,
                               &Greeks::delta};
  const auto index = static_cast<std::size_t>(input);
  const double unit = at_stake_ / distance;
  if (input != Input::spot || !takes_delta_apart()) {
    note({names[index], members[index], derivatives.slope, plain.slope, unit}, slopes);
  }
  if (input == Input::spot) {
    note({"gamma", &Greeks::gamma, derivatives.curvature, plain.curvature, unit / distance},
         curvatures);
  }
  return derivatives;
}

void BumpedSimulation::note(const Sensitivity& greek, std::span<const double> batches) {
  const double* variable = batches.data();
  const JointMoments moments =
      JointMoments::of(std::span(&variable, 1), static_cast<int>(batches.size()));
  const double count = moments.count();
  const double share_measured = 1.0 * measured_paths_ / SampleLayout(method_).paths;
  const double standard_error =
      std::sqrt(moments.products(0, 0) / (count - 1) / count * share_measured);
  // Where a Greek is 0 on every path, only the rounding of its difference is left.
  errors_.*greek.member = std::max(standard_error, 1e-10 * greek.unit);
  plain_greeks_.*greek.member = greek.plain;
  const double error = student_95(count - 1) * standard_error;
  if (error > 0.15 * std::abs(greek.value) && error > 0.005 * greek.unit) {
    // A basket has a delta, a gamma and a vega for each asset.
    if (std::count(noisy_greeks_.begin(), noisy_greeks_.end(), greek.name) == 0)
      noisy_greeks_.emplace_back(greek.name);
  }
}

void BumpedSimulation::report(Result& result) const {
  // A basket's delta, gamma and vega are each asset's own.
  const auto of_whole = [this](const Greeks& greeks) {
    return problem_.product.basket ? Greeks{.theta = greeks.theta, .rho = greeks.rho} : greeks;
  };
  result.greek_errors = of_whole(errors_);
  if (!automatic_ && result.plain) result.plain_greeks = of_whole(plain_greeks_);
}

std::optional<std::string> BumpedSimulation::roughness() const {
  std::string text;
  const auto add = [&](const std::string& sentence) {
    text += (text.empty() ? "" : " ") + sentence;
  };
  if (automatic_) {
    add("The Greeks come from simulation, and are good to one or two digits. Gamma may be worse.");
  } else if (discontinuous_ && method_.greek_estimator == GreekEstimator::bump) {
    add("The payoff jumps, so a simulation's Greeks are noisy, and its gamma most of all.");
  }
  // A score is far more skewed than a payoff, and so is the slope that a control leaves.
  constexpr int fewest_paths = 2000;
  if (method_.greek_estimator != GreekEstimator::bump && method_.paths < fewest_paths) {
    add("With under 2000 paths, the Greeks' standard errors may be too small.");
  }
  if (straddles_boundary_) {
    add("The spot is near the exercise boundary, where gamma jumps. The Greeks are averages over "
        "both sides.");
  }
  if (!noisy_greeks_.empty()) {
    std::string list;
    for (const std::string& greek : noisy_greeks_) {
      list += (list.empty() ? "" : greek == noisy_greeks_.back() ? " and " : ", ") + greek;
    }
    add("Sampling noise is large in " + list + "." + (automatic_ ? "" : " Raise method.paths."));
  }
  return text.empty() ? std::nullopt : std::optional(text);
}

}  // namespace variate::monte_carlo
