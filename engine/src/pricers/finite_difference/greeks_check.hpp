#pragma once

#include <optional>
#include <string>

#include "problem/problem.hpp"

// A grid's Greeks can be far out while its price is fine: the error of a textbook grid jumps as a
// bump slides the strike between nodes, and a coarse grid blurs gamma. No rule foresees every such
// case, so they are compared with those of a grid whose error is smooth.

namespace variate::finite_difference {

/// Whether it is a grid whose nodes move with every bump, and sample the payoff without smoothing.
inline bool slides_unsmoothed(const Method& method) {
  const auto* grid = std::get_if<FiniteDifference>(&method);
  return grid != nullptr && grid->grid == Grid::log && grid->textbook == true;
}

/// The grid to compare with. Empty if this one is as good.
std::optional<FiniteDifference> grid_to_check_greeks(const FiniteDifference& method);

/// A warning's text, if any Greek is over about 10% from that of the other grid.
std::optional<std::string> describe_rough_greeks(const Problem& problem, const Greeks& greeks,
                                                 const Greeks& other);

}  // namespace variate::finite_difference
