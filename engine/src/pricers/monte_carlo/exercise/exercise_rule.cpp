#include "pricers/monte_carlo/exercise/exercise_rule.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/processes/walk.hpp"

namespace variate::monte_carlo {
namespace {

Regression::State state_of(const Situation& situation, int lane) {
  return {situation.price[lane], situation.other[lane], situation.gain[lane],
          situation.payoff[lane]};
}

class ExercisableClaim final : public Claim {
 public:
  ExercisableClaim(const Problem& problem, const Timeline& timeline, const ExerciseRule& rule)
      : Claim(problem, timeline), rule_(rule) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (date < last_ && !timeline_[date].exercisable) return;
    rule_.reader().read(date, paths, track_, situation_);
    for (int lane = 0; lane < block_size; ++lane) {
      if (stops_[lane] < date) continue;
      if (date == last_ || rule_.exercises(date, situation_, lane)) {
        values_[lane] = situation_.payoff[lane];
        stops_[lane] = date;
      }
    }
  }

  const ExerciseRule& rule_;
  Situation situation_{};
};

}  // namespace

int count_fitting_paths(const Problem& problem, const MonteCarlo& method,
                        const Timeline& timeline) {
  // At 40 bytes each, 160 MB.
  constexpr int most_stored = 4'000'000;
  const int dates = 1 + count_exercise_dates(timeline);
  const int least = EuropeanValues::suits(problem) ? 4096 : 16384;
  const int wanted = std::min(std::max(least, method.paths / 16), most_stored / dates);
  return std::max(wanted / block_size, 1) * block_size;
}

ExerciseRule::ExerciseRule(const Problem& problem, const MonteCarlo& method,
                           const Timeline& timeline)
    : reader_(problem, timeline), waiting_(timeline.size()) {
  if (EuropeanValues::suits(problem)) european_.emplace(problem, timeline);
  const History history = simulate_history(problem, method, timeline);
  std::vector<Stop> stops;
  for (const Snapshot& block : history.back()) {
    for (int lane = 0; lane < block_size; ++lane) {
      const double payoff = block.situation.payoff[lane];
      if (payoff < 0) reader_.allow_negative_payoffs();
      stops.push_back({european_ ? 0 : payoff, block.hedge[lane]});
    }
  }
  for (int date = static_cast<int>(timeline.size()) - 2; date >= 0; --date) {
    fit_date(date, history[date], stops);
  }
}

ExerciseRule::History ExerciseRule::simulate_history(const Problem& problem,
                                                     const MonteCarlo& method,
                                                     const Timeline& timeline) {
  const MonteCarlo fitting{
      .paths = count_fitting_paths(problem, method, timeline),
      .sampling = method.sampling == Sampling::tree ? Sampling::tree : Sampling::random,
      .seed = method.seed};
  const int blocks = fitting.paths / block_size;
  const int last = static_cast<int>(timeline.size()) - 1;
  History history(timeline.size());
  for (int date = 0; date <= last; ++date) {
    if (date == last || timeline[date].exercisable) history[date].resize(blocks);
  }
  Walk walk(problem, fitting, timeline, Stream::fitting);
  PriceTrack track(problem, timeline);
  for (int block = 0; block < blocks; ++block) {
    walk.run(block, [&](int date) {
      track.follow(date, walk.paths());
      if (history[date].empty()) return;
      Snapshot& snapshot = history[date][block];
      reader_.read(date, walk.paths(), track, snapshot.situation);
      for (std::size_t asset = 0; asset < track.assets(); ++asset) {
        const double forward = track.mark(last).discount * track.expected_state(last, asset);
        const Lanes& log_growth = walk.paths().log_growth[asset];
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
    if (!reader_.may_exercise(date, block.situation, lane)) continue;
    const Stop now{premium(date, block.situation, lane), block.hedge[lane]};
    if (european_ && now.premium <= 0) continue;
    choices.push_back({path, now});
    observations.push_back(
        {state_of(block.situation, lane), stops[path].premium, stops[path].hedge - now.hedge});
  }
  const Regression& waiting = waiting_[date] = Regression(observations);
  if (!waiting.is_fitted()) return;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    const Choice& choice = choices[index];
    if (choice.now.premium > waiting(observations[index].state)) stops[choice.path] = choice.now;
  }
}

double ExerciseRule::premium(int date, const Situation& situation, int lane) const {
  return situation.payoff[lane] - (european_ ? (*european_)(date, situation.price[lane]) : 0);
}

bool ExerciseRule::exercises(int date, const Situation& situation, int lane) const {
  const Regression& waiting = waiting_[date];
  if (!waiting.is_fitted() || !reader_.may_exercise(date, situation, lane)) return false;
  const double now = premium(date, situation, lane);
  return (now > 0 || !european_) && now > waiting(state_of(situation, lane));
}

ClaimPointer exercisable_claim(const Problem& problem, const Timeline& timeline,
                               const ExerciseRule& rule) {
  return std::make_unique<ExercisableClaim>(problem, timeline, rule);
}

}  // namespace variate::monte_carlo
