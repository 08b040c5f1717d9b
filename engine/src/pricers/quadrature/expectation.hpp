#pragma once

#include <array>
#include <vector>

#include "pricers/quadrature/interpolant.hpp"

namespace variate::quadrature {

/// An interpolant's expectation after a normal step with a mean of zero. One value costs the same
/// however short the step is, and is exact but for rounding and the tails beyond so many
/// `deviations`.
class GaussianExpectation {
 public:
  GaussianExpectation(Interpolant interpolant, double variance, double cutoff);

  [[nodiscard]] double operator()(double x) const;

 private:
  static constexpr int cell_nodes = 16;

  /// A Gauss-Legendre rule on part of a panel. It is placed by its offset from an end of the panel,
  /// which keeps its nodes accurate when the deviation is tiny beside the position.
  struct Cell {
    double anchor;
    double offset;
    double radius;
    /// The values at the nodes, times their weights and the constant of the normal density.
    std::array<double, cell_nodes> terms;
  };

  void add_cells(const Panel& panel, double anchor, double length);
  [[nodiscard]] double within_panel(const Panel& panel, double x) const;
  [[nodiscard]] double across_panels(double x) const;

  Interpolant interpolant_;
  double deviation_;
  /// How far the step is followed each way.
  double span_;
  /// In order, and only where a step can both reach and cross the end of a panel.
  std::vector<Cell> cells_;
};

}  // namespace variate::quadrature
