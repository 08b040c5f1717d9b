#pragma once

#include <array>

#include "problem/features.hpp"

namespace variate::finite_difference {

inline constexpr std::array<Scope, 3> scopes{{
    {.allows =
         feature::formula_payoff | feature::early_exercise | feature::curves | feature::dividends},
    {feature::digital_payoff, feature::curves | feature::dividends},
    {.allows = feature::one_barrier | feature::monitoring | feature::curves | feature::dividends},
}};

/// For a problem within the scopes: throws an InputError on the setting that rules it out. It does
/// no pricing.
void check_supported(const Problem& problem, const FiniteDifference& method);

/// Prices by solving the Black-Scholes equation on a grid.
Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder = nullptr);

}  // namespace variate::finite_difference
