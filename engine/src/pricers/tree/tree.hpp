#pragma once

#include <array>

#include "problem/features.hpp"

// Binomial and trinomial trees (Hull, chapter 17), and lattices in two factors. The error falls as
// 1/steps, but only as 1/√steps where a barrier or a jump in the payoff lies between nodes, or
// an extreme is monitored continuously.

namespace variate::tree {

inline constexpr Features any_market = feature::curves | feature::dividends;
inline constexpr Features any_monitoring = feature::monitoring | feature::uneven_observations;
inline constexpr Features any_barrier =
    feature::one_barrier | feature::two_barriers | feature::beyond_barrier | any_monitoring;
/// The six-branch lattice's nodes cannot fall by a cash amount.
inline constexpr Features market_without_spot_dividends =
    feature::rate_curve | feature::proportional_dividends | feature::escrowed_dividends;

inline constexpr std::array<Scope, 9> scopes{{
    {.allows = feature::formula_payoff | feature::early_exercise | any_market},
    {feature::digital_payoff, any_market},
    {.allows = any_barrier | feature::early_exercise | any_market},
    {feature::constant_payoff, any_barrier | any_market},
    {.allows = feature::arithmetic_average | feature::geometric_average | feature::running_extreme |
               feature::past_extreme | feature::floating_strike | any_monitoring | any_market},
    {.allows = feature::option_on_value | feature::choice | feature::strike_setting | any_market},
    {feature::lognormal_variance, feature::early_exercise | market_without_spot_dividends},
    {feature::lognormal_variance | feature::digital_payoff, market_without_spot_dividends},
    {feature::basket, feature::early_exercise | feature::rate_curve},
}};

/// For a problem within the scopes: throws an InputError on the setting that rules it out. It does
/// no pricing.
void check_supported(const Problem& problem, const Tree& method);

/// Prices by rolling back through a lattice.
Result price(const Problem& problem, const Tree& method, Recorder* recorder = nullptr);

}  // namespace variate::tree
