#pragma once

#include <memory>
#include <vector>

#include "math/generator.hpp"
#include "pricers/monte_carlo/paths/paths.hpp"
#include "pricers/monte_carlo/paths/time_grid.hpp"

namespace variate::monte_carlo {

/// One step's randomness: normals that the sampling techniques shape, and a stream for the rest.
struct Noise {
  const std::vector<Lanes>& normals;
  Generator& generator;
  /// Set where finer steps over the same period have drawn them already: the sum of the jumps, and
  /// the variance at the end.
  const Lanes* jumps = nullptr;
  const Lanes* variance = nullptr;
};

/// One source of a model's movement. The first normal always drives the price itself.
class Process {
 public:
  virtual ~Process() = default;
  virtual void start(Paths& /*paths*/) const {}
  /// Takes the step that ends on a date.
  virtual void advance(int date, Noise noise, Paths& paths) const = 0;
};

using ProcessPointer = std::unique_ptr<const Process>;

/// What is known today about an asset's step. The variance is 0 unless the asset is lognormal.
struct AssetStep {
  double carry;
  double variance;
};

/// For each asset, the step that ends on each date.
std::vector<std::vector<AssetStep>> steps_of_assets(const Problem& problem, const TimeGrid& grid);

// Each of these keeps a reference to the time grid, if it needs one.

ProcessPointer lognormal_process(const Curve& volatility, const TimeGrid& grid);
/// Cox, Ross and Rubinstein's tree: each normal only chooses between up and down.
ProcessPointer binomial_process(const Problem& problem, const TimeGrid& grid);
/// With `aligned`, the first normal is turned to the direction in which the basket moves most.
ProcessPointer correlated_process(const Problem& problem, const TimeGrid& grid, bool aligned);

ProcessPointer local_volatility_process(const Problem& problem, const TimeGrid& grid,
                                        PathScheme scheme);
/// With `exact_variance` it is slower, but two steps then end as one would.
ProcessPointer heston_process(const SquareRootVariance& model, const TimeGrid& grid,
                              bool exact_variance);
ProcessPointer hull_white_process(const LognormalVariance& model, const TimeGrid& grid);

/// Euler's or Milstein's steps, in place of those of an exact lognormal process.
ProcessPointer lognormal_by_scheme(ProcessPointer exact, const Problem& problem,
                                   const TimeGrid& grid, PathScheme scheme);
/// The same for Heston's variance, or Hull and White's.
ProcessPointer variance_by_scheme(const Dynamics& dynamics, const TimeGrid& grid,
                                  PathScheme scheme);

/// The jumps of `merton`, `bates` or `kou`, or the whole of `variance-gamma` or `nig`.
ProcessPointer jump_process(const Jumps& jumps, const TimeGrid& grid);

}  // namespace variate::monte_carlo
