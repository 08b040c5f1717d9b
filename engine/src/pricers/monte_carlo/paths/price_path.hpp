#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/paths.hpp"
#include "pricers/monte_carlo/paths/quick_exp.hpp"
#include "pricers/monte_carlo/paths/time_grid.hpp"

namespace variate::monte_carlo {

/// Turns paths into prices on each date, allowing for spots, carry and dividends. A basket's price
/// is its combination.
class PricePath {
 public:
  /// What is known today about a date.
  struct MarketData {
    double discount = 1;
    PriceMap map{};
    /// The fall in the state that has just happened.
    double fall = 0;
  };

  PricePath(const Problem& problem, const TimeGrid& grid);

  /// Must be called on every date in turn. It costs nothing unless a dividend lowers the state, or
  /// the state can be absorbed.
  void follow(int date, const Paths& paths);
  /// All that `follow` has kept, and a way to go on from it.
  [[nodiscard]] const Lanes& retained() const { return retained_; }
  void resume(const Lanes& retained) { retained_ = retained; }
  const Lanes& read(int date, const Paths& paths);
  /// Reads the states that another has just read on the same date, as if they were its own.
  void read_from(int date, const PricePath& other);
  [[nodiscard]] const Lanes& prices() const { return prices_; }
  /// Adds a single asset's weighted prices to running sums, in fewer passes than `read` needs.
  void add_prices(int date, const Paths& paths, Lanes& sums, double weight = 1) const;

  /// The combination of the forwards to a later date, as of the last reading. Cash dividends are
  /// left out.
  void project(int later, Lanes& forwards) const;
  /// As of the last reading, an asset's weighted state over `expected_state`.
  [[nodiscard]] const Lanes& growth(std::size_t asset) const { return growth_[asset]; }
  /// An asset's weighted state on a date, if it had grown as expected and never paid cash.
  [[nodiscard]] double expected_state(int date, std::size_t asset = 0) const {
    return expected_[date * assets() + asset];
  }
  [[nodiscard]] const MarketData& market(int date) const { return market_[date]; }
  [[nodiscard]] std::size_t assets() const { return growth_.size(); }

 private:
  QuickExp exp_;
  bool absorbs_;
  Combine combine_ = Combine::sum;
  std::vector<MarketData> market_;
  std::vector<double> expected_;

  /// The share of the state that is left after the cash paid so far under the "spot" model: none
  /// after absorption.
  Lanes retained_{};
  std::vector<Lanes> growth_;
  Lanes prices_{};
};

}  // namespace variate::monte_carlo
