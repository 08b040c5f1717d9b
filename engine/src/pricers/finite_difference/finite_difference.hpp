#pragma once

#include <algorithm>
#include <array>

#include "pricers/finite_difference/two_factor/two_factor.hpp"
#include "problem/features.hpp"

namespace variate::finite_difference {

/// What a grid in one price takes with any contract.
inline constexpr Features one_factor =
    feature::curves | feature::dividends | feature::local_volatility | feature::jumps;

inline constexpr std::array<Scope, 3> one_factor_scopes{{
    {.allows = one_factor | feature::formula_payoff | feature::constant_payoff |
               feature::early_exercise | feature::exercise_payoff | feature::one_barrier |
               feature::two_barriers | feature::monitoring | feature::uneven_observations |
               feature::beyond_barrier},
    {feature::digital_payoff, one_factor},
    {.allows = one_factor | feature::option_on_value | feature::choice},
}};

inline constexpr auto scopes = [] {
  std::array<Scope, one_factor_scopes.size() + two_factor::scopes.size()> all{};
  std::copy(two_factor::scopes.begin(), two_factor::scopes.end(),
            std::copy(one_factor_scopes.begin(), one_factor_scopes.end(), all.begin()));
  return all;
}();

/// For a problem within the scopes: throws an InputError on the setting that rules it out. It does
/// no pricing.
void check_supported(const Problem& problem, const FiniteDifference& method);

/// Prices by solving the pricing equation on a grid.
Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder = nullptr);

}  // namespace variate::finite_difference
