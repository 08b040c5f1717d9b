#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"

namespace variate::monte_carlo {
namespace {

/// Pays a function of the final price.
class TerminalPricer final : public PathPricer {
 public:
  TerminalPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid), payoff_(problem.product.payoff) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    if (date < last_) return;
    const Lanes& prices = price_path_.read(date, paths);
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) values_[lane] = discount * payoff_(prices[lane]);
  }

  Payoff payoff_;
};

class BarrierPricer final : public PathPricer {
 public:
  BarrierPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid),
        monitor_(problem, grid),
        payoff_(problem.product.payoff),
        knocks_out_(problem.product.knock == Knock::out),
        rebate_(problem.product.barrier()->rebate) {}

 private:
  void update(int date, const Paths& paths, Generator& generator) override {
    if (date == 0) monitor_.restart();
    if (!monitor_.monitors(date) && date < last_) return;
    const Lanes& prices = price_path_.read(date, paths);
    if (monitor_.monitors(date)) monitor_.observe(date, paths, price_path_, generator);
    if (date < last_) return;
    const double discount = price_path_.market(date).discount;
    for (int lane = 0; lane < block_size; ++lane) {
      const double payoff = payoff_(prices[lane]);
      const double alive = monitor_.survival()[lane];
      values_[lane] =
          monitor_.rebates()[lane] +
          discount * (knocks_out_ ? alive * payoff : alive * rebate_ + (1 - alive) * payoff);
    }
  }

  BarrierMonitor monitor_;
  Payoff payoff_;
  bool knocks_out_;
  double rebate_;
};

}  // namespace

std::vector<bool> reading_dates(const Problem& problem, const TimeGrid& grid) {
  const PricePath price_path(problem, grid);
  std::vector<bool> read(grid.size());
  for (std::size_t date = 1; date < grid.size(); ++date) {
    read[date] = problem.product.is_monitored_continuously() || grid[date].observed ||
                 grid[date].stage_end || price_path.market(static_cast<int>(date)).fall > 0 ||
                 date + 1 == grid.size();
    if (grid[date].stage_end && is_compound(problem.product)) break;
  }
  return read;
}

PathPricerPointer european_pricer(const Problem& problem, const TimeGrid& grid) {
  const Product& product = problem.product;
  if (product.barrier() != nullptr) return std::make_unique<BarrierPricer>(problem, grid);
  if (product.extreme) return extreme_pricer(problem, grid);
  if (product.average) return average_pricer(problem, grid);
  if (product.first_stage) return two_stage_pricer(problem, grid);
  return std::make_unique<TerminalPricer>(problem, grid);
}

}  // namespace variate::monte_carlo
