#include "pricers/monte_carlo/exercise/regression_state.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/exercise/payoff_shape.hpp"

namespace variate::monte_carlo {

RegressionStateReader::RegressionStateReader(const Problem& problem, const TimeGrid& grid)
    : exercise_payoff_(problem.product.exercise_payoff()),
      american_(problem.product.is_american()),
      last_(static_cast<int>(grid.size()) - 1),
      random_variance_(problem.dynamics.has_stochastic_variance()),
      next_exercise_(grid.size()),
      convex_(grid.size()) {
  const Product& product = problem.product;
  if (product.early_exercise.payoff) final_payoff_ = product.payoff;
  if (product.basket) {
    combine_ = product.basket->kind;
    volatilities_ = problem.dynamics.correlated_assets->volatilities;
  }
  // An American gets its exercise value at a breach, but a Bermudan may lose everything.
  const bool convex = (american_ || product.barriers.empty()) &&
                      combine_ != (exercise_payoff_.is_call() ? Combine::min : Combine::max) &&
                      is_convex(exercise_payoff_, problem.market.spot);
  const bool ends_convex = !final_payoff_ || is_convex(*final_payoff_, problem.market.spot);
  const PricePath price_path(problem, grid);
  int next = last_;
  bool pays_cash = false;
  for (int date = last_; date >= 0; --date) {
    next_exercise_[date] = next;
    convex_[date] = convex && !pays_cash && (next < last_ || ends_convex);
    if (grid[date].exercisable) {
      next = date;
      pays_cash = false;
    }
    pays_cash = pays_cash || price_path.market(date).fall > 0;
  }
}

void RegressionStateReader::read(int date, const Paths& paths, const PricePath& price_path,
                                 RegressionState& state) const {
  const int next = next_exercise_[date];
  state.price = price_path.prices();
  price_path.project(next, state.carry);
  const double discount = price_path.market(date).discount;
  const double next_discount = price_path.market(next).discount;
  if (exercise_payoff_.is_vanilla() && !final_payoff_) {
    const double sign = exercise_payoff_.sign();
    const double strike = exercise_payoff_.strike();
    const auto pays = [=](simd::Pair price) {
      return simd::max(sign * (price - strike), simd::splat(0));
    };
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair now = discount * pays(state.price.pair(lane));
      state.payoff.set(lane, now);
      state.carry.set(lane, now - next_discount * pays(state.carry.pair(lane)));
    }
  } else {
    for (int lane = 0; lane < block_size; ++lane) {
      state.payoff[lane] = discount * payoff(date, state.price[lane]);
      state.carry[lane] = state.payoff[lane] - next_discount * payoff(next, state.carry[lane]);
    }
  }
  if (price_path.assets() > 1) {
    read_other_assets(date, price_path, state.second_factor);
  } else if (random_variance_) {
    for (int lane = 0; lane < block_size; lane += 2) {
      state.second_factor.set(lane, simd::sqrt(paths.variance.pair(lane)));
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
