#pragma once

#include <vector>

#include "pricers/monte_carlo/claims/quick_exp.hpp"
#include "pricers/monte_carlo/processes/process.hpp"

namespace variate::monte_carlo {

/// Turns paths into prices on each date, allowing for spots, carry and dividends. A basket's price
/// is its combination.
class PriceTrack {
 public:
  /// What is certain about a date.
  struct Mark {
    double discount = 1;
    PriceMap map{};
    /// The fall in the state that has just happened.
    double drop = 0;
  };

  PriceTrack(const Problem& problem, const Timeline& timeline);

  /// Must be called on every date in turn. It costs nothing unless a dividend drops the state.
  void follow(int date, const Paths& paths);
  const Lanes& read(int date, const Paths& paths);
  /// Adds a single asset's prices to running sums, in one pass where `read` would need three.
  void add_prices(int date, const Paths& paths, Lanes& sums) const;

  /// The combination of the forwards to a later date, as of the last reading. Drops are left out.
  void project(int later, Lanes& forwards) const;
  /// As of the last reading, an asset's weighted state over `expected_state`.
  [[nodiscard]] const Lanes& growth(std::size_t asset) const { return growth_[asset]; }
  /// An asset's weighted state on a date, if it had grown as expected and never dropped.
  [[nodiscard]] double expected_state(int date, std::size_t asset = 0) const {
    return expected_[date * assets() + asset];
  }
  [[nodiscard]] const Mark& mark(int date) const { return marks_[date]; }
  [[nodiscard]] std::size_t assets() const { return growth_.size(); }

 private:
  QuickExp exp_;
  Combine combine_ = Combine::sum;
  std::vector<Mark> marks_;
  std::vector<double> expected_;

  /// The share of the state that the drops so far have left.
  Lanes kept_{};
  std::vector<Lanes> growth_;
  Lanes prices_{};
};

}  // namespace variate::monte_carlo
