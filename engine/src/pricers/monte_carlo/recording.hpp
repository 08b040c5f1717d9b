#pragma once

#include "pricers/monte_carlo/claims/price_track.hpp"
#include "pricers/monte_carlo/statistics/tally.hpp"

namespace variate::monte_carlo {

/// Records the first paths of a block, thinned to a number of dates that can be drawn.
class PathSketch {
 public:
  PathSketch(const Problem& problem, const Timeline& timeline, int paths, Recorder& recorder);

  /// Must be called on every date in turn.
  void observe(int date, const Paths& paths);

 private:
  PriceTrack track_;
  std::vector<int> dates_;
  std::size_t drawn_ = 0;
  std::vector<double>& prices_;
};

/// Adds a block's first `count` outcomes to those recorded, until there are enough to draw.
void record_samples(const Outcomes& outcomes, int count, bool with_control, Recorder& recorder);

}  // namespace variate::monte_carlo
