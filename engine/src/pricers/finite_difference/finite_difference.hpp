#pragma once

#include <array>

#include "problem/features.hpp"

namespace variate::finite_difference {

/// What a grid takes with any contract.
inline constexpr Features one_diffusion =
    feature::curves | feature::dividends | feature::local_volatility;

inline constexpr std::array<Scope, 3> scopes{{
    {.allows = one_diffusion | feature::formula_payoff | feature::early_exercise |
               feature::exercise_payoff | feature::knock_out | feature::monitoring},
    {feature::digital_payoff, one_diffusion},
    {feature::knock_in, one_diffusion | feature::monitoring},
}};

/// For a problem within the scopes: throws an InputError on the setting that rules it out. It does
/// no pricing.
void check_supported(const Problem& problem, const FiniteDifference& method);

/// Prices by solving the pricing equation on a grid.
Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder = nullptr);

}  // namespace variate::finite_difference
