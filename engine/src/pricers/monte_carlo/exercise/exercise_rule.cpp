#include "pricers/monte_carlo/exercise/exercise_rule.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/processes/path_generator.hpp"

namespace variate::monte_carlo {
namespace {

Regression::Regressors state_of(const RegressionState& state, int lane) {
  return {state.price[lane], state.other[lane], state.gain[lane], state.payoff[lane]};
}

class EarlyExercisePricer final : public PathPricer {
 public:
  EarlyExercisePricer(const Problem& problem, const TimeGrid& grid, const ExerciseRule& rule)
      : PathPricer(problem, grid), rule_(rule) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (date < last_ && !grid_[date].exercisable) return;
    rule_.reader().read(date, paths, price_path_, state_);
    for (int lane = 0; lane < block_size; ++lane) {
      if (stops_[lane] < date) continue;
      if (date == last_ || rule_.exercises(date, state_, lane)) {
        values_[lane] = state_.payoff[lane];
        stops_[lane] = date;
      }
    }
  }

  const ExerciseRule& rule_;
  RegressionState state_{};
};

}  // namespace

int count_fitting_paths(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid) {
  // At 40 bytes each, 160 MB.
  constexpr int most_stored = 4'000'000;
  const int dates = 1 + count_exercise_dates(grid);
  const int least = EuropeanValues::suits(problem) ? 4096 : 16384;
  const int wanted = std::min(std::max(least, method.paths / 16), most_stored / dates);
  return std::max(wanted / block_size, 1) * block_size;
}

ExerciseRule::ExerciseRule(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid)
    : reader_(problem, grid), continuation_(grid.size()) {
  if (EuropeanValues::suits(problem)) european_.emplace(problem, grid);
  const History history = simulate_history(problem, method, grid);
  std::vector<Stop> stops;
  for (const Snapshot& block : history.back()) {
    for (int lane = 0; lane < block_size; ++lane) {
      const double payoff = block.state.payoff[lane];
      if (payoff < 0) reader_.allow_negative_payoffs();
      stops.push_back({european_ ? 0 : payoff, block.hedge[lane]});
    }
  }
  for (int date = static_cast<int>(grid.size()) - 2; date >= 0; --date) {
    fit_date(date, history[date], stops);
  }
}

ExerciseRule::History ExerciseRule::simulate_history(const Problem& problem,
                                                     const MonteCarlo& method,
                                                     const TimeGrid& grid) {
  const MonteCarlo fitting{
      .paths = count_fitting_paths(problem, method, grid),
      .sampling = method.sampling == Sampling::tree ? Sampling::tree : Sampling::random,
      .seed = method.seed};
  const int blocks = fitting.paths / block_size;
  const int last = static_cast<int>(grid.size()) - 1;
  History history(grid.size());
  for (int date = 0; date <= last; ++date) {
    if (date == last || grid[date].exercisable) history[date].resize(blocks);
  }
  PathGenerator path_generator(problem, fitting, grid, Stream::fitting);
  PricePath price_path(problem, grid);
  for (int block = 0; block < blocks; ++block) {
    path_generator.run(block, [&](int date) {
      price_path.follow(date, path_generator.paths());
      if (history[date].empty()) return;
      Snapshot& snapshot = history[date][block];
      reader_.read(date, path_generator.paths(), price_path, snapshot.state);
      for (std::size_t asset = 0; asset < price_path.assets(); ++asset) {
        const double forward =
            price_path.market(last).discount * price_path.expected_state(last, asset);
        const Lanes& log_growth = path_generator.paths().log_growth[asset];
        for (int lane = 0; lane < block_size; lane += 2) {
          snapshot.hedge.set(
              lane, snapshot.hedge.pair(lane) + forward * simd::exp(log_growth.pair(lane)));
        }
      }
    });
  }
  return history;
}

void ExerciseRule::fit_date(int date, const std::vector<Snapshot>& blocks,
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
    const Stop now{premium(date, block.state, lane), block.hedge[lane]};
    if (european_ && now.premium <= 0) continue;
    choices.push_back({path, now});
    observations.push_back(
        {state_of(block.state, lane), stops[path].premium, stops[path].hedge - now.hedge});
  }
  const Regression& waiting = continuation_[date] = Regression(observations);
  if (!waiting.is_fitted()) return;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    const Choice& choice = choices[index];
    if (choice.now.premium > waiting(observations[index].state)) stops[choice.path] = choice.now;
  }
}

double ExerciseRule::premium(int date, const RegressionState& state, int lane) const {
  return state.payoff[lane] - (european_ ? (*european_)(date, state.price[lane]) : 0);
}

bool ExerciseRule::exercises(int date, const RegressionState& state, int lane) const {
  const Regression& waiting = continuation_[date];
  if (!waiting.is_fitted() || !reader_.may_exercise(date, state, lane)) return false;
  const double now = premium(date, state, lane);
  return (now > 0 || !european_) && now > waiting(state_of(state, lane));
}

PathPricerPointer early_exercise_pricer(const Problem& problem, const TimeGrid& grid,
                                        const ExerciseRule& rule) {
  return std::make_unique<EarlyExercisePricer>(problem, grid, rule);
}

}  // namespace variate::monte_carlo
