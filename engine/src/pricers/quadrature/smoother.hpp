#pragma once

#include <array>
#include <vector>

#include "pricers/quadrature/profile.hpp"

namespace variate::quadrature {

/// A profile's expectation after a normal step with a mean of zero. One value costs the same
/// however short the step is, and is exact but for rounding and the tails beyond `reach`.
class Smoother {
 public:
  /// `reach` is in deviations.
  Smoother(Profile profile, double variance, double reach);

  [[nodiscard]] double operator()(double x) const;

 private:
  static constexpr int cell_nodes = 16;

  /// A Gauss-Legendre rule on part of a piece. It is placed by its offset from an end of the piece,
  /// which keeps its nodes accurate when the deviation is tiny beside the position.
  struct Cell {
    double anchor;
    double offset;
    double radius;
    /// The values at the nodes, times their weights and the constant of the normal density.
    std::array<double, cell_nodes> terms;
  };

  void add_cells(const Piece& piece, double anchor, double length);
  [[nodiscard]] double within_piece(const Piece& piece, double x) const;
  [[nodiscard]] double across_pieces(double x) const;

  Profile profile_;
  double deviation_;
  /// How far the step is followed each way.
  double span_;
  /// In order, and only where a step can both reach and cross the end of a piece.
  std::vector<Cell> cells_;
};

}  // namespace variate::quadrature
