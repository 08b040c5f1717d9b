#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/time_grid.hpp"

namespace variate::monte_carlo {

/// An Asian or a summed basket pays the positive part of
///
///     sign·(constant + Σ loading·exp(log growth)),
///
/// over dates and assets. That is exact for an arithmetic average without "spot" dividends. Those
/// are taken at their expected cost, and a geometric average as an arithmetic one.
struct LinearPayoff {
  LinearPayoff(const Problem& problem, const TimeGrid& grid);

  [[nodiscard]] double loading(std::size_t date, std::size_t asset = 0) const {
    return loadings[date * assets + asset];
  }

  std::size_t assets;
  double sign;
  /// From maturity.
  double discount;
  double constant;
  std::vector<double> loadings;
};

}  // namespace variate::monte_carlo
