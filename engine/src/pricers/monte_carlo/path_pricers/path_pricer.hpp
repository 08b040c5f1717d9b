#pragma once

#include <memory>

#include "math/generator.hpp"
#include "pricers/monte_carlo/paths/price_path.hpp"

namespace variate::monte_carlo {

/// Values a product, or a control, on a block of paths. It knows nothing of the model.
class PathPricer {
 public:
  /// Keeps a reference to the time grid.
  PathPricer(const Problem& problem, const TimeGrid& grid)
      : grid_(grid), last_(static_cast<int>(grid.size()) - 1), price_path_(problem, grid) {}
  virtual ~PathPricer() = default;

  /// Must be called on every date in turn.
  void observe(int date, const Paths& paths, Generator& generator) {
    if (date == 0) {
      values_.fill(0);
      stops_.fill(last_);
    }
    price_path_.follow(date, paths);
    update(date, paths, generator);
  }

  /// After the last date, what each path has paid, discounted to today.
  [[nodiscard]] const Lanes& values() const { return values_; }
  /// The date on which a path was exercised, or a knock-in probably was. Maturity until then.
  [[nodiscard]] int stop(int lane) const { return stops_[lane]; }

 protected:
  virtual void update(int date, const Paths& paths, Generator& generator) = 0;

  const TimeGrid& grid_;
  int last_;
  PricePath price_path_;
  Lanes values_{};
  std::array<int, block_size> stops_{};
};

using PathPricerPointer = std::unique_ptr<PathPricer>;

/// For each date after today, whether a product that is held to maturity depends on the state then.
std::vector<bool> reading_dates(const Problem& problem, const TimeGrid& grid);

/// Any product, held to maturity.
PathPricerPointer european_pricer(const Problem& problem, const TimeGrid& grid);

PathPricerPointer average_pricer(const Problem& problem, const TimeGrid& grid);
PathPricerPointer extreme_pricer(const Problem& problem, const TimeGrid& grid);
PathPricerPointer two_stage_pricer(const Problem& problem, const TimeGrid& grid);

}  // namespace variate::monte_carlo
