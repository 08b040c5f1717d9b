#pragma once

#include "pricers/monte_carlo/paths/time_grid.hpp"

namespace variate::monte_carlo {

/// How many paths and branches a run with a dual bound spends on each of its three jobs.
struct NestingPlan {
  NestingPlan(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  /// The first block of paths, and one in this many after it, also measures the gap.
  static constexpr int blocks_per_gap_block = 48;
  static constexpr bool measures_gap(int block) { return block % blocks_per_gap_block == 0; }

  int fitting_blocks;
  int fitting_branches;
  /// Few serve the price, in which their noise averages out.
  int price_branches;
  /// The gap takes a maximum, which their noise raises.
  int gap_branches;
  /// Of all the branches, in the units of WorkBudget.
  double work;
};

}  // namespace variate::monte_carlo
