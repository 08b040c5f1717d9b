#pragma once

#include "pricers/exercise_boundary/kernel.hpp"

namespace variate::boundary {

/// The places in a panel at which its equations are imposed. The last is its end.
const Coefficients& collocation_places();

/// Solves one panel of a boundary whose earlier panels are known.
///
/// Newton's method makes the put's delta −1 on the boundary at each place: the equation behind
/// Andersen, Lake and Offengenden's (2016) system A. The put's value there should then be
/// intrinsic. That is not imposed, so the miss measures every error made, and by the maximum
/// principle no price is further out than the largest miss.
class Collocation {
 public:
  Collocation(const Timeline& timeline, Edge edge) : timeline_(timeline), edge_(edge) {}

  /// Sets the panel's coefficients, from a guess of its levels at the places, and returns the
  /// largest miss. It stops once that is under the tolerance, or no longer falls.
  double solve(const Boundary& boundary, Panel& panel, const Coefficients& guess, int rule,
               double tolerance);

  /// The number of pairs of points summed so far.
  [[nodiscard]] double work() const { return work_; }

 private:
  struct Node {
    std::size_t first_point;
    std::size_t point_count;
    /// From the node to maturity.
    Totals totals;
    /// Since the period began.
    double deviation;
  };
  struct Equations;

  void lay_points(const Boundary& boundary, const Panel& panel, int rule);
  [[nodiscard]] Equations linearise(const Panel& panel) const;

  const Timeline& timeline_;
  Edge edge_;
  std::array<Node, degree> nodes_{};
  std::vector<KernelPoint> points_;
  double work_ = 0;
};

}  // namespace variate::boundary
