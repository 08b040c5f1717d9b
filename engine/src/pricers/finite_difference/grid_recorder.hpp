#pragma once

#include <vector>

#include "pricers/finite_difference/valuation.hpp"

namespace variate::finite_difference {

/// Keeps a thinned copy of a grid's values, and its exercise boundary, as they are rolled back.
class GridRecorder {
 public:
  GridRecorder(const GridProblem& problem, const Discretisation& grid);

  void observe(const Rollback& rollback);
  void write(Recorder& recorder) const;

 private:
  struct Row {
    double time;
    std::vector<double> values;
    std::vector<double> states;
    bool can_exercise;
    /// The exercise boundaries, the one nearer the money first. NaN where there is none.
    double boundary;
    double far_boundary;
    /// Six weights for each node, and the values for which they were solved. NaN where unknown.
    std::vector<double> equations{};
    std::vector<double> solved{};
  };

  void find_boundaries(const Rollback& rollback, Row& row) const;
  void keep_equations(const Rollback& rollback, Row& row) const;

  const GridProblem& problem_;
  std::vector<double> prices_;
  /// The time that one row stands for, or 0 to keep them all.
  double spacing_;
  /// Whether the grid is small, and each column is one node all along.
  bool keeps_equations_;
  bool exercises_after_solve_;
  /// The latest comes first.
  std::vector<Row> rows_;
};

}  // namespace variate::finite_difference
