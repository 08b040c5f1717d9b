#include "pricers/monte_carlo/exercise/regression_state.hpp"

#include <algorithm>
#include <cmath>

namespace variate::monte_carlo {

RegressionStateReader::RegressionStateReader(const Problem& problem, const TimeGrid& grid)
    : payoff_(problem.product.payoff),
      random_variance_(problem.dynamics.has_stochastic_variance()),
      next_chance_(grid.size()),
      convex_(grid.size()) {
  if (problem.product.basket) {
    combine_ = problem.product.basket->kind;
    volatilities_ = problem.dynamics.correlated_assets->volatilities;
  }
  const bool convex = payoff_.shape() == Payoff::Shape::vanilla &&
                      combine_ != (payoff_.sign() > 0 ? Combine::min : Combine::max);
  const PricePath price_path(problem, grid);
  int next = static_cast<int>(grid.size()) - 1;
  bool drops = false;
  for (int date = next; date >= 0; --date) {
    next_chance_[date] = next;
    convex_[date] = convex && !drops;
    if (grid[date].exercisable) {
      next = date;
      drops = false;
    }
    drops = drops || price_path.market(date).fall > 0;
  }
}

void RegressionStateReader::read(int date, const Paths& paths, PricePath& price_path,
                                 RegressionState& state) const {
  state.price = price_path.read(date, paths);
  price_path.project(next_chance_[date], state.gain);
  const double discount = price_path.market(date).discount;
  const double next_discount = price_path.market(next_chance_[date]).discount;
  for (int lane = 0; lane < block_size; ++lane) {
    state.payoff[lane] = discount * payoff_(state.price[lane]);
    state.gain[lane] = state.payoff[lane] - next_discount * payoff_(state.gain[lane]);
  }
  if (price_path.assets() > 1) {
    read_other_assets(date, price_path, state.other);
  } else if (random_variance_) {
    for (int lane = 0; lane < block_size; lane += 2) {
      state.other.set(lane, simd::sqrt(paths.variance.pair(lane)));
    }
  }
}

void RegressionStateReader::read_other_assets(int date, const PricePath& price_path,
                                              Lanes& other) const {
  if (combine_ == Combine::sum) {
    other.fill(0);
    for (std::size_t asset = 0; asset < price_path.assets(); ++asset) {
      const double volatility = volatilities_[asset];
      other.add(std::abs(price_path.expected_state(date, asset)) * volatility * volatility,
                price_path.growth(asset));
    }
    return;
  }
  const double side = combine_ == Combine::max ? 1 : -1;
  for (int lane = 0; lane < block_size; lane += 2) {
    simd::Pair leader = simd::splat(-HUGE_VAL);
    simd::Pair runner_up = leader;
    for (std::size_t asset = 0; asset < price_path.assets(); ++asset) {
      const simd::Pair next =
          side * price_path.expected_state(date, asset) * price_path.growth(asset).pair(lane);
      runner_up = simd::max(runner_up, simd::min(leader, next));
      leader = simd::max(leader, next);
    }
    other.set(lane, runner_up);
  }
}

}  // namespace variate::monte_carlo
