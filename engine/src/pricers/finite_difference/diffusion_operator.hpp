#pragma once

#include <optional>
#include <span>
#include <vector>

#include "math/tridiagonal.hpp"
#include "pricers/finite_difference/grid_problem.hpp"
#include "pricers/finite_difference/interpolation.hpp"

namespace variate::finite_difference {

/// Which difference equations are solved.
enum class Equations {
  /// Exact for any value that is linear in the state, monotone, and with exercise part of the
  /// solve.
  fitted,
  /// Hull's central differences in the price, with exercise tested after each solve.
  textbook_price,
  /// The same in the log price.
  textbook_log,
};

/// A lower bound on the values, which makes a solve a linear complementarity problem.
struct Obstacle {
  /// One for each node, or none.
  Numbers floor{};
  /// The end from which it is likely to bind on one run of nodes, and whether it must.
  std::optional<Tridiagonal::End> binds_from{};
  bool is_sure = false;
};

/// A = ½·variance·x²·∂²/∂x² + drift·x·∂/∂x on a mesh of states x, as a tridiagonal matrix. It knows
/// nothing of time schemes or contracts. Its first and last rows are left to the edge conditions.
class DiffusionOperator {
 public:
  /// What a time scheme asks for: an explicit part (1 − implicit_share)·A, and an implicit part
  /// 1 + implicit_interest − implicit_share·A.
  struct Weights {
    double variance = 0;
    double drift = 0;
    double implicit_share = 0;
    double implicit_interest = 0;
    /// A further drift, in the state itself: that against nodes which slide.
    double slide = 0;

    bool operator==(const Weights&) const = default;
  };

  /// Keeps a reference to the problem.
  DiffusionOperator(const GridProblem& problem, Equations equations)
      : problem_(problem), equations_(equations) {}

  [[nodiscard]] Equations equations() const { return equations_; }

  /// Keeps a reference to the nodes.
  void set_nodes(Numbers nodes);
  /// The states are now node + offset, and a local volatility is read at `scale` times them.
  /// Returns whether that changed anything.
  bool set_position(double scale, double offset);
  /// Does nothing if the matrices are already these.
  void assemble(const Weights& weights) {
    if (assembled_ != weights) fill_matrices(weights);
  }

  /// out = (own_weight + explicit part)·values + constant.
  void apply(double own_weight, double constant, Numbers values, std::span<double> out) const;
  /// Solves (implicit part)·values = right, given the first and last of the values.
  void solve(Numbers right, const Obstacle& obstacle, std::span<double> values);

  /// The explicit part's weights on each node's two neighbours.
  [[nodiscard]] Numbers lower() const { return lower_; }
  [[nodiscard]] Numbers upper() const { return upper_; }
  [[nodiscard]] Tridiagonal::Row implicit_row(int node) const { return rows_[node]; }

 private:
  void fill_matrices(const Weights& weights);
  bool try_one_run(Numbers right, const Obstacle& obstacle, std::span<double> values);

  const GridProblem& problem_;
  Equations equations_;
  Numbers nodes_;
  /// Each node's distance to its neighbours, relative to itself.
  std::vector<double> gap_below_;
  std::vector<double> gap_above_;
  /// One over the product of the two gaps and their sum.
  std::vector<double> gap_scale_;
  /// See GridProblem::relative_variance. It was read at this scale.
  std::vector<double> relative_variance_;
  double local_scale_ = 0;
  double offset_ = 0;
  std::vector<double> lower_;
  std::vector<double> upper_;
  Tridiagonal matrix_;
  std::span<const Tridiagonal::Row> rows_;
  std::optional<Weights> assembled_;
  /// How many nodes the obstacle held in the last solve, which is where the next starts.
  int held_run_ = 0;
  /// How many solves must pass before one run is tried again.
  int retry_in_ = 0;
};

}  // namespace variate::finite_difference
