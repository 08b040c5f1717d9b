#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "variate/exercise_boundary.hpp"

namespace variate::finite_difference {

/// Gathers slices, the latest first, into spans.
class SpanCollector {
 public:
  /// One of a continuous run. A second slice at the same time ends the run, unless it is the same.
  void add(ExerciseSlice slice) {
    if (!run_.empty() && run_.back().time == slice.time) {
      if (run_.back().intervals == slice.intervals) return;
      end_run();
    }
    if (slice.intervals.empty()) {
      end_run();
    } else {
      run_.push_back(std::move(slice));
    }
  }

  void add_date(ExerciseSlice slice) {
    if (slice.intervals.empty()) return;
    end_run();
    spans_.push_back({{std::move(slice)}});
  }

  ExerciseBoundary finish() && {
    end_run();
    std::reverse(spans_.begin(), spans_.end());
    return {std::move(spans_)};
  }

 private:
  /// A run that is over within one step would be taken for a date, and is left out.
  void end_run() {
    if (run_.size() > 1) spans_.push_back({{run_.rbegin(), run_.rend()}});
    run_.clear();
  }

  std::vector<ExerciseSlice> run_;
  std::vector<ExerciseSpan> spans_;
};

}  // namespace variate::finite_difference
