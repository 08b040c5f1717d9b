#pragma once

#include <optional>
#include <vector>

#include "pricers/monte_carlo/paths/lanes.hpp"

namespace variate::monte_carlo {

/// The log growth of a path that has been absorbed at 0.
inline constexpr double absorbed = -700;

/// A block of paths at one date: all that a model tells a product.
struct Paths {
  /// For each asset, the logarithm of its state over that state's forward, before any cash is paid.
  /// Its exponential is a martingale that starts at 1, but for the bias of Euler's or Milstein's
  /// steps.
  std::vector<Lanes> log_growth;
  /// The instantaneous variance, where that is random.
  Lanes variance{};
  /// How far below 0 Euler's scheme has taken it.
  Lanes variance_debt{};
  /// Where it is random: the variance of the part of the last step that is normal given all else.
  Lanes own_variance{};
  /// Under local volatility: the state over its forward, after the cash paid before the last step.
  Lanes relative_state{};

  /// Whether the last step is kept below, for a Brownian bridge across it.
  bool bridged = false;
  /// The step is a diffusion with this variance, and then a jump.
  Lanes step_variance{};
  Lanes jump{};
  /// How much higher that variance is where the log price is higher by 1.
  double leverage = 0;
  /// Set where the diffusion is Brownian in a DisplacedDiffusion's coordinate, not in the
  /// logarithm.
  std::optional<Lanes> elasticity{};
};

}  // namespace variate::monte_carlo
