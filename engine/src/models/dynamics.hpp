#pragma once

#include <optional>

#include "market/term_structure.hpp"
#include "models/processes.hpp"
#include "variate/model.hpp"

// How the price moves, in the terms that every pricer reads. Each kind of model turns its public
// struct into Dynamics in a file of its own, and no pricer sees that struct again.

namespace variate {

/// At most one diffusion, and at most one kind of jump. The drift is whatever makes the forward
/// right. `LogReturn` gives the characteristic function, where the parts have one.
struct Dynamics {
  /// Lognormal, with implied volatilities to increasing times.
  std::optional<Curve> volatility{};
  std::optional<LocalVolatility> local_volatility{};
  std::optional<SquareRootVariance> square_root_variance{};
  std::optional<LognormalVariance> lognormal_variance{};
  std::optional<CorrelatedAssets> correlated_assets{};

  std::optional<Jumps> jumps{};

  /// One lognormal asset with no jumps.
  [[nodiscard]] bool is_black_scholes() const { return volatility && !jumps; }
  [[nodiscard]] bool has_stochastic_variance() const {
    return square_root_variance || lognormal_variance;
  }
  /// The forward variance of the lognormal diffusion, which there must be.
  [[nodiscard]] TermStructure variance() const { return TermStructure::of_variance(*volatility); }
  /// Null unless the jumps are of this kind.
  template <class Kind>
  [[nodiscard]] const Kind* jumps_of() const {
    return jumps ? std::get_if<Kind>(&*jumps) : nullptr;
  }
};

/// Each kind of model defines this for its struct, which has passed its fields' own limits. It
/// throws an InputError where the fields disagree with each other.
template <class Kind>
Dynamics describe_model(const Kind& model);

/// Whether nothing is random up to the maturity.
bool is_deterministic(const Dynamics& dynamics, double maturity);

/// What vega is to: the volatility to maturity, a local volatility's level, √v0 or variance gamma's
/// sigma. Empty if there is none of these. `asset` counts only in a basket.
std::optional<double> vega_parameter(const Dynamics& dynamics, double maturity,
                                     std::size_t asset = 0);

/// With that parameter shifted. Empty if no such dynamics exist.
std::optional<Dynamics> with_vega_parameter_moved(Dynamics dynamics, std::size_t asset,
                                                  double change);

}  // namespace variate
