#pragma once

#include "pricers/monte_carlo/paths/price_path.hpp"
#include "pricers/monte_carlo/statistics/accumulator.hpp"

namespace variate::monte_carlo {

/// Records the first paths of a block, thinned to a number of dates that can be drawn.
class PathRecorder {
 public:
  PathRecorder(const Problem& problem, const TimeGrid& grid, int paths, Recorder& recorder);

  /// Must be called on every date in turn.
  void observe(int date, const Paths& paths);

 private:
  PricePath price_path_;
  std::vector<int> dates_;
  std::size_t drawn_ = 0;
  std::vector<double>& prices_;
};

/// Points in the unit square from each way of sampling, and the estimates of π that they give.
void record_sampler_points(const MonteCarlo& method, Recorder& recorder);

/// Adds a block's first `count` values to those recorded, until there are enough to draw.
void record_samples(const char* name, const Lanes& samples, int count, Recorder& recorder);

}  // namespace variate::monte_carlo
