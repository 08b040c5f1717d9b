#pragma once

#include <array>

#include "problem/algorithm.hpp"

namespace variate::deterministic {

/// With nothing random the model does not matter, and the forward holds the whole market.
inline constexpr Features any_model_and_market =
    feature::local_volatility | feature::square_root_variance | feature::lognormal_variance |
    feature::jumps | feature::curves | feature::dividends;

inline constexpr Features any_payoff_and_exercise =
    feature::digital_payoff | feature::formula_payoff | feature::early_exercise |
    feature::exercise_payoff | feature::constant_payoff;

inline constexpr Features any_observations = feature::monitoring | feature::uneven_observations;

inline constexpr std::array<Scope, 4> scopes{{
    {.allows = any_payoff_and_exercise | feature::one_barrier | feature::two_barriers |
               any_observations | feature::beyond_barrier | any_model_and_market},
    {feature::basket, feature::many_assets | feature::early_exercise | any_model_and_market},
    {.allows = feature::arithmetic_average | feature::geometric_average | feature::running_extreme |
               feature::past_extreme | feature::floating_strike | any_observations |
               any_model_and_market},
    {.allows = feature::option_on_value | feature::choice | feature::strike_setting |
               any_model_and_market},
}};

/// Whether nothing is left to chance: the maturity is zero, the model has no randomness, or the
/// payment is sure.
bool applies(const Problem& problem);

/// The product's value along the one path that prices can then take.
Estimate value(const Problem& problem);

/// The product's average if the price follows its forward.
double forward_average(const Problem& problem);

/// The error is only rounding, but an American's best moment is found by a search.
Evidence evidence(const Problem& problem);

}  // namespace variate::deterministic
