#pragma once

#include <array>

#include "problem/features.hpp"

namespace variate::convolution {

/// Arithmetic averages of prices whose returns are independent.
inline constexpr std::array<Scope, 2> scopes{{
    {feature::arithmetic_average | feature::discrete_monitoring,
     feature::curves | feature::proportional_dividends | feature::escrowed_dividends},
    {feature::arithmetic_average | feature::discrete_monitoring,
     feature::jumps | feature::rate_curve | feature::proportional_dividends |
         feature::escrowed_dividends},
}};

/// For a problem within the scopes: throws an InputError if the points would take too long.
void check_supported(const Problem& problem, const Convolution& method);

/// Prices an arithmetic Asian by convolving densities, one fixing at a time.
Result price(const Problem& problem, const Convolution& method, Recorder* recorder = nullptr);

}  // namespace variate::convolution
