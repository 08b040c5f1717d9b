#pragma once

#include <vector>

#include "pricers/finite_difference/valuation.hpp"

namespace variate::finite_difference {

/// Keeps a thinned copy of a grid's values, and its exercise boundary, as they are rolled back.
class GridRecorder {
 public:
  GridRecorder(const GridProblem& problem, const Discretisation& grid);

  void observe(const Rollback& rollback, const KnockedValue& knocked_value);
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
  };

  void find_boundaries(const Rollback& rollback, Row& row) const;

  const GridProblem& problem_;
  std::vector<double> prices_;
  /// The time that one row stands for, or 0 to keep them all.
  double spacing_;
  /// The latest comes first.
  std::vector<Row> rows_;
};

}  // namespace variate::finite_difference
