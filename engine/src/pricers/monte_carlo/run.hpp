#pragma once

#include "pricers/monte_carlo/simulator.hpp"
#include "pricers/monte_carlo/statistics/estimator.hpp"

namespace variate::monte_carlo {

/// A run that can be read as it goes. Blocks merge into parts and parts into the total in one fixed
/// order, so the result does not depend on where the run was read, or how it was shared out.
class Run {
 public:
  /// Keeps references to the problem and the time grid.
  Run(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid, SharedRule rule)
      : layout_(method),
        simulator_(problem, method, grid, std::move(rule)),
        estimator_(problem, method, grid) {}

  /// The estimate from the first `paths` paths: no fewer than last time, and no more than the
  /// method's.
  RunEstimate advance_to(int paths, Recorder* recorder = nullptr);

 private:
  SampleLayout layout_;
  Simulator simulator_;
  Estimator estimator_;
  /// The whole parts so far, and the whole blocks since.
  Accumulator total_;
  Accumulator part_;
  int next_block_ = 0;
};

}  // namespace variate::monte_carlo
