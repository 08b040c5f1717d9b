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

void BasketRollback::start(PerAsset middle) {
  for (int row = -stored_.rows; row <= stored_.rows; ++row) {
    const RowPayoff payoff = payoff_along(middle, row);
    double* const values = values_.data() + middle_of(row);
    for (int column = -stored_.columns; column <= stored_.columns; column += 2) {
      simd::store(values + column, simd::max(payoff(column), simd::splat(0)));
    }
  }
  earlier_ = values_;
}

BasketRollback::RowPayoff BasketRollback::payoff_along(PerAsset middle, double row) const {
  const auto scale = [&](std::size_t asset) {
    return simd::splat(middle[asset] * bounded_ratio(row * axes_.row[asset]));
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
