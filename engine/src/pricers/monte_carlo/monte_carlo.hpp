#pragma once

#include <array>

#include "problem/features.hpp"
#include "variate/converge.hpp"
#include "variate/simulation.hpp"

namespace variate::monte_carlo {

/// Every model of one asset that can be drawn, in any market.
inline constexpr Features one_asset =
    feature::local_volatility | feature::square_root_variance | feature::lognormal_variance |
    feature::poisson_jumps | feature::subordinated_jumps | feature::curves | feature::dividends;

inline constexpr Features any_dates = feature::monitoring | feature::uneven_observations;

inline constexpr std::array<Scope, 7> scopes{{
    {.allows = one_asset | feature::digital_payoff},
    {.allows = one_asset | feature::formula_payoff | feature::early_exercise |
               feature::exercise_payoff | feature::knock_out | feature::monitoring},
    {.allows = one_asset | any_dates | feature::one_barrier | feature::two_barriers |
               feature::early_exercise | feature::constant_payoff | feature::beyond_barrier},
    {.allows = one_asset | any_dates | feature::running_extreme | feature::floating_strike |
               feature::past_extreme},
    {.allows = one_asset | any_dates | feature::arithmetic_average | feature::geometric_average |
               feature::floating_strike},
    {.allows = one_asset | feature::option_on_value | feature::choice | feature::strike_setting},
    {feature::basket, feature::many_assets | feature::early_exercise | feature::rate_curve},
}};

/// For a problem within the scopes: whether any settings can price it.
bool can_simulate(const Problem& problem);

/// For a problem within the scopes: throws an InputError on the field that rules it out. It does no
/// pricing.
void check_supported(const Problem& problem, const MonteCarlo& method);

bool is_supported(const Problem& problem, const MonteCarlo& method);

/// Prices by simulation.
Result price(const Problem& problem, const MonteCarlo& method, Recorder* recorder = nullptr);

/// Whether the start of a run is as good as a shorter run. Levels are planned, and a Latin
/// hypercube is even, for one size only.
inline bool has_checkpoints(const MonteCarlo& method) {
  return !method.multilevel && method.sampling != Sampling::latin_hypercube;
}

/// The estimate after each of several increasing numbers of paths, from one run.
std::vector<ConvergencePoint> checkpoints(const Problem& problem, const MonteCarlo& method,
                                          const std::vector<double>& sizes);

// A run in parts: see variate/simulation.hpp.
int count_parts(const Problem& problem, const MonteCarlo& method);
std::vector<SimulationPart> simulate_parts(const Problem& problem, const MonteCarlo& method,
                                           int first, int count);
Result join_parts(const Problem& problem, const MonteCarlo& method,
                  const std::vector<SimulationPart>& parts);

}  // namespace variate::monte_carlo
