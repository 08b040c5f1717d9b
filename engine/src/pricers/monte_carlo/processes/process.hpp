#pragma once

#include <memory>
#include <vector>

#include "math/generator.hpp"
#include "pricers/monte_carlo/paths/lanes.hpp"
#include "pricers/monte_carlo/paths/time_grid.hpp"

namespace variate::monte_carlo {

/// A block of paths at one date. They know nothing of spots, rates or dividends.
struct Paths {
  /// For each asset, the logarithm of its state over that state's forward. Its exponential is a
  /// martingale that starts at 1.
  std::vector<Lanes> log_growth;
  /// The instantaneous variance, where that is random.
  Lanes variance{};

  /// Whether the last step is kept below, for a Brownian bridge across it.
  bool bridged = false;
  /// The step is a diffusion with this variance, and then a jump.
  Lanes step_variance{};
  Lanes jump{};
  /// How much higher that variance is where the log price is higher by 1.
  double leverage = 0;
};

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

ProcessPointer heston_process(const SquareRootVariance& model, const TimeGrid& grid);
ProcessPointer hull_white_process(const LognormalVariance& model, const TimeGrid& grid);

/// The jumps of `merton`, `bates` or `kou`, or the whole of `variance-gamma` or `nig`.
ProcessPointer jump_process(const Jumps& jumps, const TimeGrid& grid);

}  // namespace variate::monte_carlo
