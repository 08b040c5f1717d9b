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
  double solve(const Boundary& boundary, Panel& panel, const Coefficients& guess, double tolerance);

  /// Takes one Newton step, which solves a panel that was solved for nearly the same parameters.
  void correct(const Boundary& boundary, Panel& panel);

  /// So far, in the units of WorkBudget.
  [[nodiscard]] double work() const { return work_; }

 private:
  /// What the European put needs at two places, apart from the spot.
  struct EuropeanTerms {
    simd::Pair deviation;
    /// d₁ for a spot at the strike.
    simd::Pair centre;
    simd::Pair rate_discount;
    simd::Pair yield_discount;
    /// 1 − `yield_discount`, without cancellation.
    simd::Pair yield_lost;
  };
  struct Equations;
  struct NewtonStep;

  void place_points(const Boundary& boundary, const Panel& panel);
  [[nodiscard]] std::span<KernelPoint> points_of(int node) {
    return {&points_[first_points_[node]], first_points_[node + 1] - first_points_[node]};
  }
  [[nodiscard]] Equations linearise(const Panel& panel);
  [[nodiscard]] NewtonStep newton_step(const Equations& equations) const;
  [[nodiscard]] double value_residual_after(const Equations& equations, const NewtonStep& step);

  const Periods& periods_;
  Edge edge_;
  std::array<EuropeanTerms, degree / 2> european_{};
  /// At each place, since the period began.
  Coefficients deviations_{};
  std::array<std::size_t, degree + 1> first_points_{};
  std::vector<KernelPoint> points_;
  double work_ = 0;
};

}  // namespace variate::boundary
