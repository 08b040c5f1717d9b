#pragma once

#include "pricers/monte_carlo/exercise/dual/spline_regression.hpp"
#include "pricers/monte_carlo/paths/price_path.hpp"

namespace variate::monte_carlo {

/// Describes a state by one price, on which its value chiefly depends, and a few other numbers.
class StateFeatures {
 public:
  /// Keeps a reference to the time grid.
  StateFeatures(const Problem& problem, const TimeGrid& grid);

  /// The price path must just have been read.
  void read(int date, const Paths& paths, const PricePath& price_path, SplineInputs& inputs) const;

  /// Like the logarithm of a price, but for any sign.
  [[nodiscard]] double coordinate_of(double price) const { return std::asinh(price / unit_); }
  [[nodiscard]] double price_at(double coordinate) const { return unit_ * std::sinh(coordinate); }

 private:
  void read_volatility(const Paths& paths, SplineInputs& inputs) const;
  void read_sum(int date, const PricePath& price_path, SplineInputs& inputs) const;
  void read_leaders(int date, const Paths& paths, const PricePath& price_path,
                    SplineInputs& inputs) const;

  const TimeGrid& grid_;
  double unit_ = 0;
  /// Of the price, where its variance is random, or of the gap between two assets over √2.
  double volatility_ = 0;
  bool random_variance_;
  Combine combine_ = Combine::sum;
  /// The ways in which a basket's assets differ, each with one number an asset.
  std::vector<std::vector<double>> traits_;
  std::vector<double> variances_;
};

}  // namespace variate::monte_carlo
