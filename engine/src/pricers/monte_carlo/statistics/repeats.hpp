#pragma once

#include "pricers/monte_carlo/statistics/estimator.hpp"

namespace variate::monte_carlo {

/// Cuts a run into shorter ones, and records the price and the interval that each would have given
/// alone. It records nothing where they would be too few, or would depend on each other.
class RepeatRecorder {
 public:
  /// Keeps references to the estimator and the recorder.
  RepeatRecorder(const SampleLayout& layout, const Estimator& estimator, Recorder& recorder);

  /// Takes each whole block in turn.
  void add(const Accumulator& block);

 private:
  const Estimator& estimator_;
  Recorder& recorder_;
  /// 0 if nothing is recorded.
  int paths_ = 0;
  int left_ = 100;
  Accumulator sums_;
};

}  // namespace variate::monte_carlo
