#include "pricers/tree/basket_rollback.hpp"

#include <algorithm>
#include <cmath>

namespace variate::tree {
namespace {

/// Keeps the product of a row's ratio and a column's finite, at nodes that no path reaches.
double bounded_ratio(double logarithm) { return std::exp(std::clamp(logarithm, -300.0, 300.0)); }

}  // namespace

BasketRollback::BasketRollback(const Product& product, Axes axes, Radius radius)
    : product_(product),
      axes_(axes),
      // Room for the farthest branch, and for loops that work in pairs.
      stored_{radius.rows + 1, radius.columns + 2},
      width_(2 * stored_.columns + 2),
      values_(static_cast<std::size_t>(2 * stored_.rows + 1) * width_) {
  for (std::size_t asset = 0; asset < 2; ++asset) {
    for (int column = -stored_.columns; column < width_ - stored_.columns; ++column) {
      ratios_[asset].push_back(bounded_ratio(column * axes.column[asset]));
    }
  }
}

void BasketRollback::start(PerAsset middle, bool averaged) {
  // A Fibonacci lattice covers the cell evenly, whichever way a kink crosses it.
  const int samples = averaged ? 89 : 1;
  constexpr int stride = 55;
  for (int sample = 0; sample < samples; ++sample) {
    const double across = std::remainder(sample, samples) / samples;
    const double along = std::remainder(sample * stride, samples) / samples;
    for (int row = -stored_.rows; row <= stored_.rows; ++row) {
      const RowPayoff payoff = payoff_along(middle, row + across, along);
      double* const values = values_.data() + middle_of(row);
      for (int column = -stored_.columns; column <= stored_.columns; column += 2) {
        const simd::Pair paid = simd::max(payoff(column), simd::splat(0)) / simd::splat(samples);
        simd::store(values + column, simd::load(values + column) + paid);
      }
    }
  }
  earlier_ = values_;
}

TimeValues BasketRollback::time_values(PerAsset middle, bool across_columns) const {
  const auto at = [&](int row, int column) {
    return value(row, column) - std::max(payoff_along(middle, row)(column)[0], 0.0);
  };
  const double in_rows = std::max(at(-1, 0), at(1, 0));
  return {at(0, 0), across_columns ? std::max({in_rows, at(0, -1), at(0, 1)}) : in_rows};
}

BasketRollback::RowPayoff BasketRollback::payoff_along(PerAsset middle, double row,
                                                       double offset) const {
  const auto scale = [&](std::size_t asset) {
    return simd::splat(middle[asset] *
                       bounded_ratio(row * axes_.row[asset] + offset * axes_.column[asset]));
  };
  return {product_.basket->kind,
          simd::splat(product_.payoff.sign()),
          simd::splat(product_.payoff.strike()),
          scale(0),
          scale(1),
          ratios_[0].data() + stored_.columns,
          ratios_[1].data() + stored_.columns};
}

}  // namespace variate::tree
