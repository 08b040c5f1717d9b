#pragma once

#include <array>

#include "problem/features.hpp"

namespace variate::convolution {

inline constexpr Features any_average =
    feature::monitoring | feature::uneven_observations | feature::floating_strike |
    feature::rate_curve | feature::proportional_dividends | feature::escrowed_dividends;

/// Arithmetic averages of prices whose returns are independent.
inline constexpr std::array<Scope, 2> scopes{{
    {feature::arithmetic_average, any_average | feature::volatility_curve},
    {feature::arithmetic_average, any_average | feature::jumps},
}};

/// For a problem within the scopes: throws an InputError if the points would take too long, or
/// the average is no nested sum.
void check_supported(const Problem& problem, const Convolution& method);

/// Prices an arithmetic Asian by convolving densities, one fixing at a time.
Result price(const Problem& problem, const Convolution& method, Recorder* recorder = nullptr);

}  // namespace variate::convolution
