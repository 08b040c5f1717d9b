#pragma once

#include <span>
#include <vector>

#include "math/simd.hpp"
#include "pricers/finite_difference/two_factor/scheme/plane.hpp"

namespace variate::finite_difference::two_factor {

/// Keeps the far tails from becoming subnormal, which is a hundred times slower.
inline constexpr double underflow_guard = 1e-150;

/// What one node of an axis brings to the equation
///   −V_t = weight(y)·diffusion(x)·V_xx + drift(x)·V_x      A1, along the first factor
///        + diffusion(y)·V_yy + drift(y)·V_y − rate·V       A2, along the second
///        + mixed(x)·mixed(y)·V_xy                          A0.
struct NodeTerms {
  double diffusion = 0;
  double drift = 0;
  double mixed = 0;
  /// Only of the second factor.
  double weight = 1;
};

/// That equation in central differences, split by direction (in 't Hout and Foulon, 2010). At the
/// ends of an axis there is only drift, by one-sided differences. That is Heston's own equation at
/// a variance of 0, whether or not Feller's condition holds.
class SplitOperator {
 public:
  /// Keeps references to the nodes, of which each axis needs at least four.
  SplitOperator(std::span<const double> first, std::span<const double> second, RowRange live);

  void set_first(int row, NodeTerms terms);
  void set_second(int column, NodeTerms terms);
  void set_rate(double rate) { rate_ = rate; }

  struct Weights {
    double base;
    double split;
    double mixed;
  };
  /// out = base·`base` + split·(A1 + A2)·`values` + mixed·A0·`values`, on the live rows. `out` may
  /// be `base`.
  void apply(const Plane& values, const Plane& base, Weights weights, Plane& out) const;

  /// Prepares `solve` for this step, which is the time step times the scheme's θ.
  void factor(double step);
  /// Solves (1 − step·A1)·(1 − step·A2)·x = right on the live rows. It reads x in the row beyond
  /// each end of them, as a boundary value.
  void solve(const Plane& right, Plane& x);

  /// The weights of the differences to the two neighbours.
  struct Neighbours {
    double lower = 0;
    double upper = 0;
  };
  struct Row {
    Neighbours diffusion;
    Neighbours drift;
    double mixed = 0;

    /// A1, from the differences to the two neighbours.
    [[nodiscard]] simd::Pair along(simd::Pair weight, simd::Pair down, simd::Pair up) const {
      return weight * (diffusion.lower * down + diffusion.upper * up) +
             (drift.lower * down + drift.upper * up);
    }
  };
  [[nodiscard]] const Row& row(int index) const { return rows_[index]; }
  /// By column.
  [[nodiscard]] const double* weights() const { return weight_.data(); }
  [[nodiscard]] RowRange live() const { return live_; }
  [[nodiscard]] double step() const { return step_; }

 private:
  struct Elimination {
    double own;
    double previous;
    double next;
  };
  static Row differences(std::span<const double> nodes, int node, NodeTerms terms);
  void add_far_terms(double weight, const double* values, double* sum) const;
  void factor_second();
  void solve_first(const Plane& right, Plane& x) const;
  void solve_second(Plane& x);

  std::span<const double> first_;
  std::span<const double> second_;
  RowRange live_;
  double rate_ = 0;
  std::vector<Row> rows_;
  // By column.
  std::vector<double> weight_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> mixed_;
  /// The one-sided differences at the second factor's ends also reach the next node but one.
  Neighbours far_;

  double step_ = 0;
  Plane pivots_;
  Plane links_;
  std::vector<Elimination> eliminations_;
  Neighbours far_links_;
  std::vector<double> block_;
  std::vector<double> edge_values_;
};

}  // namespace variate::finite_difference::two_factor
