#pragma once

#include <numbers>

#include "math/roots.hpp"

namespace variate {

/// The highest point found by a golden-section search of a function with one peak in the range.
/// Each iteration keeps 62% of the range, and a tie or a NaN keeps the lower part.
template <class Function>
Sample find_peak(const Function& function, double low, double high, int iterations = 72) {
  constexpr double kept = std::numbers::phi - 1;
  const auto sample = [&](double x) { return Sample{x, function(x)}; };
  Sample left = sample(high - kept * (high - low));
  Sample right = sample(low + kept * (high - low));
  for (int iteration = 0; iteration < iterations; ++iteration) {
    if (!(right.value > left.value)) {
      high = right.x;
      right = left;
      left = sample(high - kept * (high - low));
    } else {
      low = left.x;
      left = right;
      right = sample(low + kept * (high - low));
    }
  }
  return right.value > left.value ? right : left;
}

}  // namespace variate
