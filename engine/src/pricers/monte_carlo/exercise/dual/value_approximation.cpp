#include "pricers/monte_carlo/exercise/dual/value_approximation.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/processes/path_generator.hpp"

// Backward induction on fitted values (Tsitsiklis and Van Roy 2001), with each state's continuation
// value taken from many branches. A dual bound needs the value in every state and nearly free of
// noise, where Longstaff and Schwartz fit it only in the money. It is poorest for many assets that
// differ widely, since a state is reduced to a few features.

namespace variate::monte_carlo {
namespace {

/// The fitting paths start from scattered prices, with the variance of this share of the life.
constexpr double head_start = 0.06;

}  // namespace

ValueApproximation::ValueApproximation(const Problem& problem, const MonteCarlo& method,
                                       const TimeGrid& grid)
    : grid_(grid),
      last_(static_cast<int>(grid.size()) - 1),
      product_(problem.product),
      kinks_(product_.payoff.is_formula()
                 ? product_.payoff.breaks(problem.market.spot / 20, problem.market.spot * 20)
                 : std::vector{product_.payoff.strike()}),
      reader_(exercisable_option(problem), grid),
      features_(problem, grid),
      nested_(problem, method, grid),
      fits_(grid.size()) {
  const NestingPlan plan(problem, method, grid);
  std::vector<std::vector<Snapshot>> states = simulate_states(problem, method, plan.fitting_blocks);
  Generator generator =
      stream_of(Generator(static_cast<std::uint64_t>(method.seed)), Stream::process);
  for (int date = last_ - 1; date >= 0; --date) {
    if (grid[date].exercisable) fit_date(date, states[date], plan.fitting_branches, generator);
  }
}

int ValueApproximation::next_date(int date) const {
  do ++date;
  while (date < last_ && !grid_[date].exercisable);
  return date;
}

std::vector<std::vector<ValueApproximation::Snapshot>> ValueApproximation::simulate_states(
    const Problem& problem, const MonteCarlo& method, int blocks) {
  const MonteCarlo fitting{
      .paths = blocks * block_size,
      .sampling = method.sampling == Sampling::tree ? Sampling::tree : Sampling::random,
      .seed = method.seed};
  PathGenerator path_generator(problem, fitting, grid_, Stream::fitting);
  path_generator.disperse(std::sqrt(head_start) * log_deviation(problem));
  const Paths& paths = path_generator.paths();
  PricePath price_path(problem, grid_);
  std::vector<std::vector<Snapshot>> states(grid_.size());
  for (int block = 0; block < blocks; ++block) {
    path_generator.run(block, [&](int date) {
      price_path.follow(date, paths);
      if (grid_[date].exercisable) states[date].push_back({paths, price_path.retained()});
    });
    price_path.read(last_, paths);
    pay(last_, price_path);
    if (*std::min_element(payoffs_.begin(), payoffs_.end()) < 0) reader_.allow_negative_payoffs();
  }
  return states;
}

void ValueApproximation::fit_date(int date, const std::vector<Snapshot>& snapshots, int branches,
                                  Generator& generator) {
  const bool knocks_in = product_.knock == Knock::in;
  const bool monitored = product_.is_monitored_continuously() || grid_[date].observed;
  std::vector<SplineRegression::Block> held(snapshots.size());
  std::vector<SplineRegression::Block> waiting;
  ContractValues means;
  for (std::size_t block = 0; block < snapshots.size(); ++block) {
    const auto& [paths, retained] = snapshots[block];
    const PricePath& price_path = nested_.start_at(date, paths, retained);
    features_.read(date, paths, price_path, held[block].inputs);
    for (int lane = 0; lane < block_size; ++lane) {
      held[block].counted[lane] =
          monitored && breaches(product_, price_path.prices()[lane]) ? 0 : 1;
    }
    expect(date, paths, retained, branches, generator, means);
    held[block].values = means.held;
    if (!knocks_in) continue;
    waiting.push_back({held[block].inputs, means.waiting, held[block].counted});
    held[block].counted.fill(1);
  }
  fits_[date].held = SplineRegression(held, bends_on(date, !knocks_in));
  if (knocks_in) fits_[date].waiting = SplineRegression(waiting, bends_on(date, true));
}

std::vector<SplineRegression::Bend> ValueApproximation::bends_on(int date,
                                                                 bool with_barriers) const {
  const double time = grid_[date].time;
  const double maturity = grid_.back().time;
  const auto width_until = [&](double later) {
    return std::max(std::sqrt((later - time) / (time + head_start * maturity)), 0.02);
  };
  std::vector<SplineRegression::Bend> bends;
  for (const double kink : kinks_) {
    if (bends.size() < 6) bends.push_back({features_.coordinate_of(kink), width_until(maturity)});
  }
  if (!with_barriers) return bends;
  for (const BarrierLevel& barrier : product_.barriers) {
    bends.push_back(
        {features_.coordinate_of(barrier.level), width_until(grid_[next_date(date)].time)});
  }
  return bends;
}

void ValueApproximation::pay(int date, const PricePath& price_path) {
  const double discount = price_path.market(date).discount;
  const Lanes& prices = price_path.prices();
  for (int lane = 0; lane < block_size; ++lane) {
    payoffs_[lane] = discount * reader_.payoff(date, prices[lane]);
  }
}

/// Far from the money, the value moves with the payoff.
void ValueApproximation::continue_beyond_fit(int date, const PathView& view) {
  const double discount = view.price_path.market(date).discount;
  const bool knocks_out = view.monitor != nullptr && product_.knock == Knock::out;
  const SplineRegression& fit = fits_[date].held;
  for (int lane = 0; lane < block_size && fit.is_fitted(); ++lane) {
    const double coordinate = inputs_.coordinate[lane];
    if (coordinate >= fit.lowest() && coordinate <= fit.highest()) continue;
    if (knocks_out && view.monitor->survival()[lane] == 0) continue;
    const auto payoff_at = [&](double place) {
      return reader_.payoff(last_,
                            std::max(features_.price_at(place), product_.basket ? -HUGE_VAL : 0));
    };
    const double edge = std::clamp(coordinate, fit.lowest(), fit.highest());
    continuation_[lane] += discount * (payoff_at(coordinate) - payoff_at(edge));
  }
}

const ContractValues& ValueApproximation::values(int date, const PathView& view) {
  const double discount = view.price_path.market(date).discount;
  const bool knocks_in = product_.knock == Knock::in;
  pay(date, view.price_path);
  if (date == last_) {
    continuation_ = payoffs_;
    if (knocks_in) values_.waiting.fill(discount * product_.barriers.front().rebate);
  } else {
    features_.read(date, view.paths, view.price_path, inputs_);
    fits_[date].held.evaluate(inputs_, continuation_);
    continue_beyond_fit(date, view);
    if (knocks_in) fits_[date].waiting.evaluate(inputs_, values_.waiting);
  }
  for (int lane = 0; lane < block_size; lane += 2) {
    simd::Pair held = simd::max(payoffs_.pair(lane), continuation_.pair(lane));
    if (view.monitor != nullptr) {
      const simd::Pair survival = view.monitor->survival().pair(lane);
      if (knocks_in) {
        values_.waiting.set(lane, held + survival * (values_.waiting.pair(lane) - held));
      } else {
        held = view.monitor->rebates().pair(lane) + survival * held;
      }
    }
    values_.held.set(lane, held);
  }
  return values_;
}

void ValueApproximation::expect(int date, const Paths& paths, const Lanes& retained, int branches,
                                Generator& generator, ContractValues& means) {
  const int next = next_date(date);
  // Across a dividend nothing is random.
  if (grid_[next].time == grid_[date].time) branches = 2;
  means = {};
  nested_.start_at(date, paths, retained);
  nested_.branch(next, branches, generator, [&](const PathView& view) {
    const ContractValues& branch = values(next, view);
    means.held.add(1.0 / branches, branch.held);
    if (product_.knock == Knock::in) means.waiting.add(1.0 / branches, branch.waiting);
  });
}

}  // namespace variate::monte_carlo
