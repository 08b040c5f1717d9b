#include "pricers/monte_carlo/controls/hedge/delta_hedge.hpp"

#include <cmath>

#include "models/log_return.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"

namespace variate::monte_carlo {

DeltaHedge::DeltaHedge(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
    : PathPricer(problem, grid), target_(target), wanted_(price_path_.assets()) {
  const bool pairs_jumps = jump_intensity(problem.dynamics).has_value();
  for (const Date& date : grid)
    rebalances_.push_back(!pairs_jumps || date.jump_period <= date.span);
}

void DeltaHedge::update(int date, const Paths& paths, Generator& generator) {
  if (date < last_) set_exposures(date, paths, generator, wanted_);
  if (!rebalances_[date]) return;
  const QuickExp quick_exp = exp_;
  for (std::size_t asset = 0; date > 0 && asset < held_.size(); ++asset) {
    const Lanes& now = paths.log_growth[asset];
    const Lanes& then = log_growth_when_bought_[asset];
    const Lanes& held = held_[asset];
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair growth = quick_exp(now.pair(lane) - then.pair(lane));
      values_.set(lane, values_.pair(lane) + held.pair(lane) * (growth - 1.0));
    }
  }
  log_growth_when_bought_ = paths.log_growth;
  held_ = wanted_;
  for (Lanes& held : held_) {
    for (int lane = 0; lane < block_size; ++lane)
      held[lane] = target_.stop(lane) > date ? held[lane] : 0;
  }
}

std::vector<double> mean_step_variances(const Problem& problem, const TimeGrid& grid) {
  const Dynamics& dynamics = problem.dynamics;
  const bool only_jumps = !dynamics.volatility && !dynamics.square_root_variance && dynamics.jumps;
  const TermStructure diffusion =
      dynamics.volatility ? dynamics.variance()
                          : TermStructure::of_variance(only_jumps ? 0 : twin_volatility(problem));
  const double of_jumps =
      dynamics.jumps ? LogReturn({.jumps = dynamics.jumps}, 1).cumulants()[1] : 0;
  std::vector<double> variances(grid.size());
  for (std::size_t date = 1; date < grid.size(); ++date) {
    variances[date] = std::max(diffusion.total(grid[date - 1].time, grid[date].time), 0.0) +
                      of_jumps * grid[date].span;
  }
  return variances;
}

}  // namespace variate::monte_carlo
