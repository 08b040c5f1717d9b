#pragma once

#include <optional>
#include <vector>

#include "pricers/monte_carlo/paths/layout.hpp"
#include "pricers/monte_carlo/statistics/moments.hpp"

namespace variate::monte_carlo {

/// What a block's paths came to, discounted and weighted by any likelihood ratio.
struct Outcomes {
  Lanes target{};
  Lanes control{};
  /// The final state over its forward, averaged over the assets. Its true mean is 1.
  Lanes growth{};
};

/// All that is kept of any number of paths.
struct Tally {
  /// The first `count` paths of a block.
  static Tally of(const Outcomes& outcomes, int count, const Layout& layout);

  void merge(const Tally& other);
  /// The moments of the independent samples: paths, pairs, matched groups or batches.
  [[nodiscard]] Moments samples(const Layout& layout) const;

  [[nodiscard]] std::vector<double> to_numbers(const Layout& layout) const;
  /// Empty if the numbers are not all finite, or too few or too many.
  static std::optional<Tally> from_numbers(std::span<const double> numbers, const Layout& layout);

  /// Taken as if every path were independent: for describing the payoff, not for the error.
  Moments paths;
  Moments groups;
  std::array<double, batch_count> batch_targets{};
  std::array<double, batch_count> batch_controls{};
  /// How many paths paid anything.
  double paying = 0;
  /// The sums of growth − 1 and of its square.
  double excess_growth = 0;
  double excess_growth_squares = 0;
};

}  // namespace variate::monte_carlo
