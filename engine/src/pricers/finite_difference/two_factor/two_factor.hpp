#pragma once

#include <array>

#include "problem/features.hpp"

namespace variate::finite_difference::two_factor {

/// What a grid in price and variance takes.
inline constexpr Features one_asset =
    feature::rate_curve | feature::dividends | feature::digital_payoff | feature::formula_payoff |
    feature::constant_payoff | feature::early_exercise | feature::exercise_payoff |
    feature::one_barrier | feature::two_barriers | feature::monitoring |
    feature::uneven_observations | feature::beyond_barrier | feature::option_on_value |
    feature::choice;

inline constexpr std::array<Scope, 3> scopes{{
    {feature::square_root_variance, one_asset | feature::poisson_jumps},
    {feature::lognormal_variance, one_asset},
    {feature::basket, feature::early_exercise | feature::rate_curve},
}};

inline constexpr const char* algorithm_name = "two-factor grid";

inline bool applies(const Problem& problem) {
  return problem.dynamics.has_stochastic_variance() || problem.product.basket;
}

/// Such a result has all of its Greeks, checked.
inline bool gave(const Problem& problem, const Method& method, const Result& result) {
  return result.greeks && applies(problem) &&
         (std::holds_alternative<FiniteDifference>(method) || result.algorithm == algorithm_name);
}

/// As `finite_difference`'s own, for a problem within these scopes.
void check_supported(const Problem& problem, const FiniteDifference& method);
Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder);

}  // namespace variate::finite_difference::two_factor
