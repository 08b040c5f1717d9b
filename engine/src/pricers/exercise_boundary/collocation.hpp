#pragma once

#include "pricers/exercise_boundary/kernel.hpp"

namespace variate::boundary {

/// The places in a panel at which its equations are imposed. The last is its end.
const Coefficients& collocation_places();

/// Solves one panel of a boundary whose earlier panels are known.
///
/// Newton's method imposes smooth pasting, a delta of −1 on the boundary, at each place: the
/// equation behind Andersen, Lake and Offengenden's (2016) system A. Value matching, that the put
/// is worth its intrinsic value there, is not imposed. So its residual measures every error made,
/// and by the maximum principle no price is further out than the largest residual.
class Collocation {
 public:
  Collocation(const Periods& periods, Edge edge) : periods_(periods), edge_(edge) {}

  /// Sets the panel's coefficients, from a guess of its levels at the places, and returns the
  /// largest residual. It stops once that is under the tolerance, or no longer falls.
  double solve(const Boundary& boundary, Panel& panel, const Coefficients& guess, int rule,
               double tolerance);

  /// So far, in the units of WorkBudget.
  [[nodiscard]] double work() const { return work_; }

 private:
  struct Node {
    std::size_t first_point;
    std::size_t point_count;
    /// From the node to maturity.
    Integrals integrals;
    /// Since the period began.
    double deviation;
  };
  struct Equations;

  void place_points(const Boundary& boundary, const Panel& panel, int rule);
  [[nodiscard]] Equations linearise(const Panel& panel) const;

  const Periods& periods_;
  Edge edge_;
  std::array<Node, degree> nodes_{};
  std::vector<KernelPoint> points_;
  double work_ = 0;
};

}  // namespace variate::boundary
