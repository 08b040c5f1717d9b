#pragma once

#include <optional>
#include <vector>

#include "pricers/monte_carlo/paths/sample_layout.hpp"
#include "pricers/monte_carlo/statistics/joint_moments.hpp"

namespace variate::monte_carlo {

/// What a block's paths paid, discounted and weighted by any likelihood ratio.
struct PathValues {
  Lanes target{};
  std::vector<Lanes> controls{};
  /// The final state over its forward, averaged over the assets. Its true mean is 1.
  Lanes growth{};
  /// Under a dual bound the target is the payoff less a martingale, and this is the payoff itself.
  std::optional<Lanes> payoff{};
  /// From the price to that bound, in the blocks that measure it.
  std::optional<Lanes> gap{};
};

/// The sufficient statistics of any number of paths.
struct Accumulator {
  /// The first `count` paths of a block.
  static Accumulator of(const PathValues& values, int count, const SampleLayout& layout);

  void merge(const Accumulator& other);
  /// The moments of the independent samples: paths, pairs, matched groups or batches.
  [[nodiscard]] JointMoments samples(const SampleLayout& layout) const;

  [[nodiscard]] std::vector<double> to_numbers() const;
  /// Empty if the numbers are not all finite, or too few or too many.
  static std::optional<Accumulator> from_numbers(std::span<const double> numbers,
                                                 const SampleLayout& layout, std::size_t controls);

  /// Taken as if every path were independent: for describing the payoff, not for the error.
  JointMoments paths;
  JointMoments groups;
  /// Each batch's sum of the target, and then of each control. Empty unless there are batches.
  std::vector<std::array<double, batch_count>> batches;
  /// Empty without a dual bound. The gaps are those of draws: paths or antithetic pairs.
  JointMoments payoffs;
  JointMoments gaps;
  /// How many paths paid anything.
  double paying = 0;
  /// The sums of growth − 1 and of its square.
  double excess_growth = 0;
  double excess_growth_squares = 0;
};

}  // namespace variate::monte_carlo
