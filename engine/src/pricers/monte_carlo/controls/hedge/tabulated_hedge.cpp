#include "pricers/monte_carlo/controls/hedge/delta_hedge.hpp"
#include "pricers/monte_carlo/controls/hedge/hedge_table.hpp"
#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"

namespace variate::monte_carlo {
namespace {

/// Reads the hedge from a table, and weighs it by the path's chance of being alive.
class TabulatedHedge final : public DeltaHedge {
 public:
  TabulatedHedge(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : DeltaHedge(problem, grid, target),
        table_(problem, grid),
        knocks_in_(problem.product.knock == Knock::in),
        pays_cash_(problem.underlying().has_spot_dividends()),
        sets_strike_(problem.product.first_stage &&
                     problem.product.first_stage->kind == FirstStage::Kind::strike_setting) {
    if (problem.product.barriers.empty()) return;
    // Only the chance of a breach matters here, and drawing its time is slow.
    Product unpaid = without_early_exercise(problem.product);
    for (BarrierLevel& barrier : unpaid.barriers) barrier.rebate = 0;
    monitor_.emplace(problem.with(unpaid), grid);
  }

 private:
  void set_exposures(int date, const Paths& paths, Generator& generator,
                     std::vector<Lanes>& exposures) override {
    if (date == 0) restart();
    const bool monitored = monitor_ && monitor_->monitors(date);
    const bool starts = sets_strike_ && grid_[date].stage_end;
    if (monitored || pays_cash_ || starts) price_path_.read(date, paths);
    if (monitored) monitor_->observe(date, paths, price_path_, generator);
    for (int lane = 0; pays_cash_ && lane < block_size; lane += 2) {
      log_states_.set(lane, floored_log(price_path_.growth(0).pair(lane)));
    }
    const Lanes& states = pays_cash_ ? log_states_ : paths.log_growth[0];
    if (starts) {
      origins_ = states;
      units_ = price_path_.growth(0);
    }
    const HedgeTable::OnDate& hedge = table_.on(date);
    if (knocks_in_) return hedge_knock_in(hedge, states, exposures[0]);
    const Lanes& units = monitor_ ? monitor_->survival() : units_;
    for (int lane = 0; lane < block_size; lane += 2) {
      exposures[0].set(lane, units.pair(lane) *
                                 table_.read(hedge.held, states.pair(lane) - origins_.pair(lane)));
    }
  }

  void restart() {
    if (monitor_) monitor_->restart();
    origins_.fill(0);
    units_.fill(1);
  }

  void hedge_knock_in(const HedgeTable::OnDate& hedge, const Lanes& states, Lanes& exposures) {
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair state = states.pair(lane);
      const simd::Pair waiting = monitor_->survival().pair(lane);
      exposures.set(lane, (1.0 - waiting) * table_.read(hedge.held, state) +
                              waiting * table_.read(hedge.waiting, state));
    }
  }

  HedgeTable table_;
  bool knocks_in_;
  bool pays_cash_;
  bool sets_strike_;
  std::optional<BarrierMonitor> monitor_;
  Lanes log_states_{};
  /// The log state at which a forward start's strike was set.
  Lanes origins_{};
  /// How many of the table's option that makes.
  Lanes units_{};
};

}  // namespace

PathPricerPointer tabulated_hedge(const Problem& problem, const TimeGrid& grid,
                                  const PathPricer& target) {
  return std::make_unique<TabulatedHedge>(problem, grid, target);
}

}  // namespace variate::monte_carlo
