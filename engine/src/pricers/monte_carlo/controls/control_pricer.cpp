#include <cmath>

#include "pricers/analytic/exact.hpp"
#include "pricers/monte_carlo/controls/conditional.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/controls/geometric_basket.hpp"
#include "pricers/monte_carlo/controls/hedge/delta_hedge.hpp"
#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"
#include "pricers/monte_carlo/path_pricers/european_values.hpp"

namespace variate::monte_carlo {
namespace {

/// A martingale, stopped when the target is exercised. Its mean is then still today's value.
class StoppedMartingale : public PathPricer {
 public:
  StoppedMartingale(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : PathPricer(problem, grid), target_(target), latest_(last_) {
    const std::optional<FirstStage>& stage = problem.product.first_stage;
    if (!stage || stage->kind != FirstStage::Kind::option_on_value) return;
    while (latest_ > 0 && !grid[latest_].stage_end) --latest_;
  }

 private:
  [[nodiscard]] virtual double value(int date, const Paths& paths, int lane) const = 0;

  void update(int date, const Paths& paths, Generator& /*generator*/) final {
    if (date != latest_ && !grid_[date].exercisable) return;
    for (int lane = 0; lane < block_size; ++lane) {
      if (std::min(target_.stop(lane), latest_) == date) values_[lane] = value(date, paths, lane);
    }
  }

  const PathPricer& target_;
  /// Maturity, or the day on which a compound pays.
  int latest_;
};

/// It ignores cash under the "spot" model, since its floor at zero leaves no exact mean.
class StoppedUnderlying final : public StoppedMartingale {
 public:
  using StoppedMartingale::StoppedMartingale;

 private:
  [[nodiscard]] double value(int /*date*/, const Paths& paths, int lane) const override {
    double state = 0;
    for (std::size_t asset = 0; asset < price_path_.assets(); ++asset) {
      state += price_path_.expected_state(last_, asset) * std::exp(paths.log_growth[asset][lane]);
    }
    return price_path_.market(last_).discount * price_path_.market(last_).map.price(state);
  }
};

class StoppedEuropean final : public StoppedMartingale {
 public:
  StoppedEuropean(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : StoppedMartingale(problem, grid, target), european_(problem, grid) {}

 private:
  [[nodiscard]] double value(int date, const Paths& paths, int lane) const override {
    const double state = price_path_.expected_state(date) * std::exp(paths.log_growth[0][lane]);
    return european_(date, price_path_.market(date).map.price(state));
  }

  EuropeanValues european_;
};

/// A European barrier option in a flat market, at its closed form when the target is exercised.
class StoppedBarrier final : public PathPricer {
 public:
  StoppedBarrier(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : PathPricer(problem, grid),
        target_(target),
        monitor_(problem, grid),
        vanillas_(problem.with(without_barriers(problem.product)), grid),
        rest_(problem) {}

  static bool suits(const Problem& problem, const TimeGrid& grid) {
    const Product& product = problem.product;
    return count_exercise_dates(grid) > 0 && !product.barriers.empty() && is_bridged(product) &&
           product.payoff.is_vanilla() && problem.dynamics.is_black_scholes() &&
           !features_of(problem).has_any(feature::curves | feature::dividends);
  }

 private:
  void update(int date, const Paths& paths, Generator& generator) override {
    if (date == 0) monitor_.restart();
    const Lanes& prices = price_path_.read(date, paths);
    monitor_.observe(date, paths, price_path_, generator);
    for (int lane = 0; lane < block_size; ++lane) {
      if (target_.stop(lane) != date) continue;
      const double survival = monitor_.survival()[lane];
      values_[lane] = monitor_.rebates()[lane];
      if (survival > 0) values_[lane] += survival * unbreached_value(date, prices[lane]);
      if (knocks_in()) values_[lane] += (1 - survival) * vanillas_(date, prices[lane]);
      monitor_.end(lane);
    }
  }

  [[nodiscard]] bool knocks_in() const { return rest_.product.knock == Knock::in; }

  double unbreached_value(int date, double price) {
    const double discount = price_path_.market(date).discount;
    rest_.product.maturity = grid_[last_].time - grid_[date].time;
    rest_.market.spot = price;
    if (rest_.product.maturity > 0) return discount * variate::exact_value(rest_).value;
    return discount *
           (knocks_in() ? rest_.product.barriers.front().rebate : rest_.product.payoff(price));
  }

  const PathPricer& target_;
  BarrierMonitor monitor_;
  EuropeanValues vanillas_;
  /// The option as it stands on a later date.
  Problem rest_;
};

class StoppedGeometricBasket final : public StoppedMartingale {
 public:
  StoppedGeometricBasket(const Problem& problem, const TimeGrid& grid, const PathPricer& target)
      : StoppedMartingale(problem, grid, target), basket_(problem) {}

 private:
  [[nodiscard]] double value(int date, const Paths& paths, int lane) const override {
    return basket_.value(grid_[date].time, paths, lane);
  }

  GeometricBasket basket_;
};

}  // namespace

PathPricerPointer control_pricer(const ControlVariate& control, const TimeGrid& grid,
                                 const PathPricer& target) {
  const Problem& problem = control.problem;
  if (control.form == ControlVariate::Form::underlying) {
    return std::make_unique<StoppedUnderlying>(problem, grid, target);
  }
  if (control.form == ControlVariate::Form::geometric_basket) {
    return std::make_unique<StoppedGeometricBasket>(problem, grid, target);
  }
  if (control.form == ControlVariate::Form::conditional) return conditional_pricer(problem, grid);
  if (control.form == ControlVariate::Form::delta_hedge)
    return delta_hedge_pricer(problem, grid, target);
  if (!control.is_target && StoppedBarrier::suits(problem, grid)) {
    return std::make_unique<StoppedBarrier>(problem, grid, target);
  }
  if (control.is_target || !EuropeanValues::suits(problem)) return european_pricer(problem, grid);
  return std::make_unique<StoppedEuropean>(problem, grid, target);
}

}  // namespace variate::monte_carlo
