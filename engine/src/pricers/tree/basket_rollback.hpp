#pragma once

#include <array>
#include <optional>
#include <vector>

#include "math/simd.hpp"
#include "pricers/tree/two_factor.hpp"

// Backward induction for an option on two assets, on nodes whose log prices are linear in their row
// and column. The lattice that uses it supplies the branches.

namespace variate::tree {

/// One number for each asset.
using PerAsset = std::array<double, 2>;

/// Paths are followed to this many deviations. Nodes beyond keep the last values that they had.
inline constexpr double basket_deviations = 6;

/// The nodes on each side of the middle one, which is row 0 and column 0.
struct Radius {
  int rows;
  int columns;
};

class BasketRollback {
 public:
  /// How each log price changes from one row, or one column, to the next.
  struct Axes {
    PerAsset row;
    PerAsset column;
  };

  /// `radius` is that of the last step. Keeps a reference to the product.
  BasketRollback(const Product& product, Axes axes, Radius radius);

  /// Values the nodes at maturity, given the weighted prices at the middle one.
  void start(PerAsset middle);

  /// `continuation(later)` is given the middle of a row of the later step, and returns a function
  /// from a column to the continuation values there and at the next. `exercise_at` is the weighted
  /// prices at the middle node, if this step allows exercise.
  template <class Continuation>
  void step_back(Radius radius, const std::optional<PerAsset>& exercise_at,
                 const Continuation& continuation) {
    const auto [rows, columns] = radius;
    for (int row = -rows; row <= rows; ++row) {
      const auto held = continuation(values_.data() + middle_of(row));
      double* const values = earlier_.data() + middle_of(row);
      if (!exercise_at) {
        for (int column = -columns; column <= columns; column += 2) {
          simd::store(values + column, held(column));
        }
        continue;
      }
      const RowPayoff payoff = payoff_along(*exercise_at, row);
      for (int column = -columns; column <= columns; column += 2) {
        simd::store(values + column, simd::max(held(column), payoff(column)));
      }
    }
    std::swap(values_, earlier_);
  }

  [[nodiscard]] double value(int row, int column) const { return values_[middle_of(row) + column]; }
  /// The distance between a node and the one in the next row.
  [[nodiscard]] int width() const { return width_; }
  /// What exercise pays at these weighted prices. It is negative out of the money.
  [[nodiscard]] double exercise_value(PerAsset prices) const {
    return payoff_along(prices, 0)(0)[0];
  }

 private:
  /// The exercise value along one row, where each weighted price is a scale times its ratios.
  struct RowPayoff {
    Combine combine;
    simd::Pair sign;
    simd::Pair strike;
    simd::Pair first_scale;
    simd::Pair second_scale;
    const double* first_ratios;
    const double* second_ratios;

    simd::Pair operator()(int column) const {
      const simd::Pair first = first_scale * simd::load(first_ratios + column);
      const simd::Pair second = second_scale * simd::load(second_ratios + column);
      simd::Pair combined = first + second;
      if (combine == Combine::max) combined = simd::max(first, second);
      if (combine == Combine::min) combined = simd::min(first, second);
      return sign * (combined - strike);
    }
  };

  [[nodiscard]] int middle_of(int row) const {
    return (row + stored_.rows) * width_ + stored_.columns;
  }
  [[nodiscard]] RowPayoff payoff_along(PerAsset middle, double row) const;

  const Product& product_;
  Axes axes_;
  Radius stored_;
  int width_;
  /// Each price at each column, over that at column 0.
  std::array<std::vector<double>, 2> ratios_;
  std::vector<double> values_;
  std::vector<double> earlier_;
};

}  // namespace variate::tree
