#include "pricers/monte_carlo/exercise/exercise_rule.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"
#include "pricers/monte_carlo/processes/path_generator.hpp"

// Longstaff and Schwartz's (2001) regression of later cash flows on the state, from the last date
// back. Where the European value has a closed form, only the premium over it is fitted (Rasmussen
// 2005). Under a knock-out, each cash flow is weighted by the chance of surviving to it. The rule
// is poorest where two state variables are too few, as in a large basket.

namespace variate::monte_carlo {
namespace {

Regression::Regressors regressors_of(const RegressionState& state, int lane) {
  return {state.price[lane], state.second_factor[lane], state.carry[lane], state.payoff[lane]};
}

void read_hedge(const Paths& paths, const PricePath& price_path, int last, Lanes& hedge) {
  for (std::size_t asset = 0; asset < price_path.assets(); ++asset) {
    const double forward =
        price_path.market(last).discount * price_path.expected_state(last, asset);
    for (int lane = 0; lane < block_size; lane += 2) {
      hedge.set(lane, hedge.pair(lane) + forward * simd::exp(paths.log_growth[asset].pair(lane)));
    }
  }
}

/// A formula can grow faster than the price, and then no hedge takes the noise out of its few
/// largest payoffs. Their errors are fitted in proportion, so that they do not decide the whole
/// regression.
void limit_large_payoffs(std::vector<Regression::Observation>& observations) {
  const auto payoff_of = [](const Regression::Observation& observation) {
    return std::abs(observation.state.back());
  };
  double limit = 0;
  for (const Regression::Observation& observation : observations)
    limit += 2 * payoff_of(observation) / observations.size();
  for (Regression::Observation& observation : observations) {
    if (payoff_of(observation) > limit) observation.weight = limit / payoff_of(observation);
  }
}

}  // namespace

int count_fitting_paths(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid) {
  constexpr int most_bytes = 160'000'000;
  const int most_stored = most_bytes / (problem.product.barriers.empty() ? 40 : 56);
  const int dates = 1 + count_exercise_dates(grid);
  const int least = EuropeanValues::suits(problem) ? 4096 : 16384;
  const int wanted =
      std::min(std::max(least, method.paths / paths_per_fitting_path), most_stored / dates);
  return std::max(wanted / block_size, 1) * block_size;
}

ExerciseRule::ExerciseRule(const Problem& contract, const MonteCarlo& method, const TimeGrid& grid,
                           double dispersion, Recorder* recorder)
    : dispersion_(dispersion),
      is_formula_(contract.product.exercise_payoff().is_formula()),
      reader_(exercisable_option(contract), grid),
      price_path_(contract, grid),
      continuation_(grid.size()) {
  const Problem problem = exercisable_option(contract);
  if (EuropeanValues::suits(problem)) european_.emplace(problem, grid);
  const std::vector<DateHistory> history = simulate_history(problem, method, grid);
  std::vector<Stop> stops;
  for (const Snapshot& block : history.back().blocks) {
    for (int lane = 0; lane < block_size; ++lane) {
      const double payoff = block.state.payoff[lane];
      if (payoff < 0) reader_.allow_negative_payoffs();
      stops.push_back({european_ ? 0 : payoff, block.hedge[lane]});
    }
  }
  const Product& product = problem.product;
  constexpr int most_recorded = 12;
  const int stride = (count_exercise_dates(grid) - 1) / most_recorded + 1;
  int fitted = 0;
  for (int date = static_cast<int>(grid.size()) - 2; date >= 0; --date) {
    apply_breaches(history[date + 1], stops);
    const bool monitored = product.is_monitored_continuously() || grid[date].observed;
    const auto observations =
        fit_date(date, history[date].blocks, monitored ? &product : nullptr, stops);
    if (recorder == nullptr || date == 0 || !continuation_[date].is_fitted()) continue;
    if (fitted++ % stride == 0) record_fit(date, grid[date].time, observations, *recorder);
  }
}

std::vector<ExerciseRule::DateHistory> ExerciseRule::simulate_history(const Problem& problem,
                                                                      const MonteCarlo& method,
                                                                      const TimeGrid& grid) {
  const MonteCarlo fitting{
      .paths = count_fitting_paths(problem, method, grid),
      .sampling = method.sampling == Sampling::tree ? Sampling::tree : Sampling::random,
      .seed = method.seed};
  const int blocks = fitting.paths / block_size;
  const int last = static_cast<int>(grid.size()) - 1;
  std::optional<BarrierMonitor> monitor;
  if (!problem.product.barriers.empty()) monitor.emplace(problem, grid);
  std::vector<DateHistory> history(grid.size());
  for (int date = 0; date <= last; ++date) {
    if (date < last && !grid[date].exercisable) continue;
    history[date].blocks.resize(blocks);
    history[date].breaches.resize(monitor ? blocks : 0);
  }
  PathGenerator path_generator(problem, fitting, grid, Stream::fitting);
  path_generator.disperse(dispersion_);
  const Paths& paths = path_generator.paths();
  for (int block = 0; block < blocks; ++block) {
    Generator stream = path_generator.bridge_stream(block);
    if (monitor) monitor->restart();
    path_generator.run(block, [&](int date) {
      const bool monitored = monitor && monitor->monitors(date);
      const bool kept = !history[date].blocks.empty();
      price_path_.follow(date, paths);
      if (monitored || kept) price_path_.read(date, paths);
      if (monitored) monitor->observe(date, paths, price_path_, stream);
      if (!kept) return;
      Snapshot& snapshot = history[date].blocks[block];
      reader_.read(date, paths, price_path_, snapshot.state);
      read_hedge(paths, price_path_, last, snapshot.hedge);
      if (!monitor) return;
      // What lies ahead does not depend on earlier breaches, so a path that has come back from
      // beyond the barrier serves the regression as well as any.
      history[date].breaches[block] = {monitor->survival(), monitor->rebates()};
      monitor->restart();
    });
  }
  return history;
}

void ExerciseRule::apply_breaches(const DateHistory& history, std::vector<Stop>& stops) {
  for (std::size_t block = 0; block < history.breaches.size(); ++block) {
    const Breaches& breaches = history.breaches[block];
    for (int lane = 0; lane < block_size; ++lane) {
      Stop& stop = stops[block * block_size + lane];
      const double survival = breaches.survival[lane];
      stop = {breaches.rebates[lane] + survival * stop.premium,
              survival * stop.hedge + (1 - survival) * history.blocks[block].hedge[lane]};
    }
  }
}

std::vector<Regression::Observation> ExerciseRule::fit_date(int date,
                                                            const std::vector<Snapshot>& blocks,
                                                            const Product* monitored,
                                                            std::vector<Stop>& stops) {
  struct Choice {
    std::size_t path;
    Stop now;
  };
  std::vector<Choice> choices;
  std::vector<Regression::Observation> observations;
  choices.reserve(blocks.size() * block_size);
  observations.reserve(blocks.size() * block_size);
  for (std::size_t path = 0; path < blocks.size() * block_size; ++path) {
    const Snapshot& block = blocks[path / block_size];
    const int lane = static_cast<int>(path % block_size);
    if (!reader_.may_exercise(date, block.state, lane)) continue;
    if (monitored != nullptr && breaches(*monitored, block.state.price[lane])) continue;
    const Stop now{premium(date, block.state, lane), block.hedge[lane]};
    if (european_ && now.premium <= 0) continue;
    choices.push_back({path, now});
    observations.push_back(
        {regressors_of(block.state, lane), stops[path].premium, stops[path].hedge - now.hedge});
  }
  if (is_formula_) limit_large_payoffs(observations);
  const Regression& continuation = continuation_[date] = Regression(observations);
  if (!continuation.is_fitted()) return observations;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    const Choice& choice = choices[index];
    if (choice.now.premium > continuation(observations[index].state))
      stops[choice.path] = choice.now;
  }
  return observations;
}

void ExerciseRule::record_fit(int date, double time,
                              const std::vector<Regression::Observation>& observations,
                              Recorder& recorder) const {
  constexpr std::size_t most_paths = 300;
  const double discount = price_path_.market(date).discount;
  for (std::size_t path = 0; path < std::min(observations.size(), most_paths); ++path) {
    const Regression::Regressors& state = observations[path].state;
    const double european = european_ ? (*european_)(date, state.front()) : 0;
    for (const auto& [name, value] :
         {std::pair{"regressionTime", time},
          {"regressionPrice", state.front()},
          {"regressionPayoff", state.back() / discount},
          {"regressionLater", (european + observations[path].value) / discount},
          {"regressionFit", (european + continuation_[date](state)) / discount}}) {
      recorder.series[name].push_back(value);
    }
  }
  if (european_) recorder.numbers["fitsPremium"] = 1;
}

double ExerciseRule::premium(int date, const RegressionState& state, int lane) const {
  return state.payoff[lane] - (european_ ? (*european_)(date, state.price[lane]) : 0);
}

bool ExerciseRule::exceeds_continuation(int date, const RegressionState& state, int lane) const {
  const Regression& continuation = continuation_[date];
  if (!continuation.is_fitted()) return false;
  const double now = premium(date, state, lane);
  return (now > 0 || !european_) && now > continuation(regressors_of(state, lane));
}

}  // namespace variate::monte_carlo
