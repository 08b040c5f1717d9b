#pragma once

#include <optional>
#include <vector>

#include "pricers/monte_carlo/paths/sample_layout.hpp"
#include "pricers/monte_carlo/statistics/moments.hpp"

namespace variate::monte_carlo {

/// What a block's paths paid, discounted and weighted by any likelihood ratio.
struct PathValues {
  Lanes target{};
  Lanes control{};
  /// The final state over its forward, averaged over the assets. Its true mean is 1.
  Lanes growth{};
};

/// The sufficient statistics of any number of paths.
struct Accumulator {
  /// The first `count` paths of a block.
  static Accumulator of(const PathValues& values, int count, const SampleLayout& layout);

  void merge(const Accumulator& other);
  /// The moments of the independent samples: paths, pairs, matched groups or batches.
  [[nodiscard]] Moments samples(const SampleLayout& layout) const;

  [[nodiscard]] std::vector<double> to_numbers(const SampleLayout& layout) const;
  /// Empty if the numbers are not all finite, or too few or too many.
  static std::optional<Accumulator> from_numbers(std::span<const double> numbers,
                                                 const SampleLayout& layout);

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
