#include "pricers/monte_carlo/exercise/situation.hpp"

#include <algorithm>
#include <cmath>

namespace variate::monte_carlo {

SituationReader::SituationReader(const Problem& problem, const Timeline& timeline)
    : payoff_(problem.product.payoff),
      random_variance_(problem.dynamics.has_stochastic_variance()),
      next_chance_(timeline.size()),
      convex_(timeline.size()) {
  if (problem.product.basket) {
    combine_ = problem.product.basket->kind;
    volatilities_ = problem.dynamics.correlated_assets->volatilities;
  }
  const bool convex = payoff_.shape() == Payoff::Shape::vanilla &&
                      combine_ != (payoff_.sign() > 0 ? Combine::min : Combine::max);
  const PriceTrack track(problem, timeline);
  int next = static_cast<int>(timeline.size()) - 1;
  bool drops = false;
  for (int date = next; date >= 0; --date) {
    next_chance_[date] = next;
    convex_[date] = convex && !drops;
    if (timeline[date].exercisable) {
      next = date;
      drops = false;
    }
    drops = drops || track.mark(date).drop > 0;
  }
}

void SituationReader::read(int date, const Paths& paths, PriceTrack& track,
                           Situation& situation) const {
  situation.price = track.read(date, paths);
  track.project(next_chance_[date], situation.gain);
  const double discount = track.mark(date).discount;
  const double next_discount = track.mark(next_chance_[date]).discount;
  for (int lane = 0; lane < block_size; ++lane) {
    situation.payoff[lane] = discount * payoff_(situation.price[lane]);
    situation.gain[lane] = situation.payoff[lane] - next_discount * payoff_(situation.gain[lane]);
  }
  if (track.assets() > 1) {
    read_other_assets(date, track, situation.other);
  } else if (random_variance_) {
    for (int lane = 0; lane < block_size; lane += 2) {
      situation.other.set(lane, simd::sqrt(paths.variance.pair(lane)));
    }
  }
}

void SituationReader::read_other_assets(int date, const PriceTrack& track, Lanes& other) const {
  if (combine_ == Combine::sum) {
    other.fill(0);
    for (std::size_t asset = 0; asset < track.assets(); ++asset) {
      const double volatility = volatilities_[asset];
      other.add(std::abs(track.expected_state(date, asset)) * volatility * volatility,
                track.growth(asset));
    }
    return;
  }
  const double side = combine_ == Combine::max ? 1 : -1;
  for (int lane = 0; lane < block_size; lane += 2) {
    simd::Pair leader = simd::splat(-HUGE_VAL);
    simd::Pair runner_up = leader;
    for (std::size_t asset = 0; asset < track.assets(); ++asset) {
      const simd::Pair next =
          side * track.expected_state(date, asset) * track.growth(asset).pair(lane);
      runner_up = simd::max(runner_up, simd::min(leader, next));
      leader = simd::max(leader, next);
    }
    other.set(lane, runner_up);
  }
}

}  // namespace variate::monte_carlo
