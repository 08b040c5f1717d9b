#pragma once

#include <limits>

#include "problem/problem.hpp"

namespace variate::automatic {

struct Bounds {
  double lowest = -std::numeric_limits<double>::infinity();
  double highest = std::numeric_limits<double>::infinity();
};

/// Prices outside these would be an arbitrage under any model. `underlying` is the problem's own.
Bounds no_arbitrage_bounds(const Problem& problem, const Underlying& underlying);

}  // namespace variate::automatic
