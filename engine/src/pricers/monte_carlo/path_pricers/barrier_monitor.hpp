#pragma once

#include "math/generator.hpp"
#include "pricers/monte_carlo/paths/price_path.hpp"

namespace variate::monte_carlo {

/// Follows one or two barriers along a block of paths. It keeps each path's chance of not having
/// breached, which is smoother than drawing whether it did, and what a knock-out has paid at the
/// breach.
class BarrierMonitor {
 public:
  /// Keeps a reference to the time grid.
  BarrierMonitor(const Problem& problem, const TimeGrid& grid);

  /// Whether `observe` must be called on this date.
  [[nodiscard]] bool monitors(int date) const { return continuous_ || grid_[date].observed; }
  /// The price path must just have been read.
  void observe(int date, const Paths& paths, const PricePath& price_path, Generator& generator);
  /// Forgets the breaches so far. It must be called today.
  void restart();
  /// For a path that has been exercised, and can be paid nothing more.
  void end(int lane) { survival_[lane] = 0; }

  [[nodiscard]] const Lanes& survival() const { return survival_; }
  /// Discounted to today.
  [[nodiscard]] const Lanes& rebates() const { return rebates_; }

 private:
  struct MonitoredLevel {
    double level;
    /// +1 for a barrier above the price.
    double side;
    double rebate;
    /// On the last date, the level's logarithm and each path's distance from it, which is positive
    /// on the safe side. Both leave out the escrowed dividends.
    double log_level = 0;
    Lanes gaps{};
  };
  /// A step's distances from a barrier, where the path is Brownian, and its chance of touching it.
  struct Crossing {
    simd::Pair start;
    simd::Pair end;
    simd::Pair variance;
    simd::Pair chance;
  };
  /// One barrier over one step.
  class Approach;

  void cross_one(int date, const Paths& paths, const PricePath& price_path, Generator& generator);
  void cross_two(int date, const Paths& paths, const PricePath& price_path, Generator& generator);
  /// What a breach pays at once if the price is then `price`.
  [[nodiscard]] double paid_at_breach(const MonitoredLevel& barrier, double price) const {
    return exercise_ ? std::max(barrier.rebate, (*exercise_)(price)) : barrier.rebate;
  }

  const TimeGrid& grid_;
  bool continuous_;
  /// The lower comes first.
  std::vector<MonitoredLevel> barriers_;
  /// An American knock-out's holder takes this at the breach, if it is more than the rebate.
  std::optional<Payoff> exercise_;

  Lanes survival_{};
  Lanes rebates_{};
};

}  // namespace variate::monte_carlo
