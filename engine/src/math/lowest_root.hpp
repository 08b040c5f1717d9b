#pragma once

#include <functional>
#include <optional>

#include "math/roots.hpp"

// The lowest root of a function that may turn, jump or have no value in places, such as a lattice's
// price against its volatility. It samples, so it can miss a root in a spike between its samples.

namespace variate {

struct RootSearch {
  /// Empty where the function has no value.
  std::function<std::optional<Sample>(double)> sample;
  /// A root between two samples of opposite sign, or nothing if the function only jumps there.
  std::function<std::optional<double>(Sample, Sample)> root_between;
  /// Changes under this are noise.
  double noise = 0;
  /// Whether the function is smooth only in short pieces, with a jump between each and the next.
  bool is_sawtooth = false;
};

struct LowestRoot {
  std::optional<double> root;
  /// Where the function first jumps across 0 with no root nearby. The search ends there, since a
  /// root far above it would be a different answer altogether.
  std::optional<double> jump;
};

/// Searches upward in equal ratios from `first` to `last`. `at_zero` is the sample at 0.
LowestRoot find_lowest_root(const RootSearch& search, const std::optional<Sample>& at_zero,
                            double first, double last);

}  // namespace variate
