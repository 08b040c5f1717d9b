#pragma once

#include "pricers/spectral_elements/generator.hpp"

namespace variate::spectral {

/// The nodes from `begin` up to `end`.
struct NodeRange {
  int begin;
  int end;
};

/// Solves matrix·u = mass·input on a range of nodes, where u may have to stay above an obstacle.
///
/// It keeps the LU factors of the free nodes, ordered so that those nearest the exercise region
/// come last. Moving the boundary by a node then costs one solve, not a new factorisation.
class ImplicitSolver {
 public:
  /// Keeps a reference to the space.
  ImplicitSolver(const ElementSpace& space, NodeRange unknown);

  /// Keeps a reference to the matrix.
  void set_matrix(const Matrix& matrix);
  /// −∞ where there is none.
  void set_obstacle(Values obstacle);
  /// Takes the nodes where these values are on the obstacle as the first guess of the region.
  void guess_region(const Values& values);

  /// Turns the input into u. Nodes outside the range keep their values.
  void solve(Values& values);

  [[nodiscard]] bool is_exercised(int node) const { return exercised_[node] != 0; }
  [[nodiscard]] const Values& obstacle() const { return obstacle_; }
  /// Infinite once a search for the exercise region has failed.
  [[nodiscard]] double work() const { return work_; }

 private:
  [[nodiscard]] double base(int node) const;
  void factor_free_nodes();
  void append(int node);
  void substitute();
  [[nodiscard]] std::vector<int> misplaced_nodes();
  void switch_sides(const std::vector<int>& nodes);

  const ElementSpace& space_;
  NodeRange unknown_;
  const Matrix* matrix_ = nullptr;
  Values obstacle_;
  /// The unknown is the excess over the obstacle. This is matrix·obstacle, or empty if out of date.
  Values obstacle_load_;
  Values load_;
  Values excess_;
  /// Less than this is rounding.
  double negligible_ = 0;
  std::vector<char> exercised_;

  /// The free nodes that are factored so far, in order. L is kept by rows and U by columns.
  std::vector<int> order_;
  Matrix lower_;
  Matrix upper_;
  /// L⁻¹·load, as far as it is known.
  Values forward_;
  double work_ = 0;
};

}  // namespace variate::spectral
