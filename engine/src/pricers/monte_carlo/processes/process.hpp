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

// Each of these keeps a reference to the time grid, if it needs one.

ProcessPointer lognormal_process(const Curve& volatility, const TimeGrid& grid);
/// Cox, Ross and Rubinstein's tree: each normal only chooses between up and down.
ProcessPointer binomial_process(const Problem& problem, const TimeGrid& grid);
/// With `aligned`, the first normal is turned to the direction in which the basket moves most.
ProcessPointer correlated_process(const Problem& problem, const TimeGrid& grid, bool aligned);

ProcessPointer local_volatility_process(const Problem& problem, const TimeGrid& grid);
ProcessPointer heston_process(const SquareRootVariance& model, const TimeGrid& grid);
ProcessPointer hull_white_process(const LognormalVariance& model, const TimeGrid& grid);

/// The jumps of `merton`, `bates` or `kou`, or the whole of `variance-gamma` or `nig`.
ProcessPointer jump_process(const Jumps& jumps, const TimeGrid& grid);

}  // namespace variate::monte_carlo
