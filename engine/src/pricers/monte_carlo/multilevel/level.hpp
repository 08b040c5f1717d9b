#pragma once

#include <memory>

#include "pricers/monte_carlo/paths/time_grid.hpp"
#include "pricers/monte_carlo/statistics/accumulator.hpp"
#include "problem/problem.hpp"

namespace variate::monte_carlo {

/// The dates of a level: those for `coarsest_steps`, with each step halved `level` times.
TimeGrid grid_of_level(const Problem& problem, int coarsest_steps, int level);

/// One term of a multilevel sum. Level 0 is an ordinary simulation. On each later level the target
/// is what a path pays less what it pays on every other date, and the one control is the former.
class Level {
 public:
  /// Keeps a reference to the problem. Each `seed` and level has paths of its own.
  static std::unique_ptr<Level> make(const Problem& problem, const MonteCarlo& method,
                                     int coarsest_steps, int level);
  virtual ~Level() = default;

  virtual const PathValues& simulate(int block, Recorder* recorder) = 0;
};

}  // namespace variate::monte_carlo
