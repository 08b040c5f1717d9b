#pragma once

#include <array>

#include "pricers/analytic/fourier_value.hpp"

namespace variate::fourier {

inline constexpr std::array<Scope, 3> scopes{{
    fourier_value_scope,
    {feature::choice, transform_features},
    {feature::strike_setting, transform_features},
}};

/// For a problem within the scopes: throws an InputError if the damping is impossible, or if cash
/// dividends keep a forward start from being one transform.
void check_supported(const Problem& problem, const Fft& method);

/// Prices by Carr and Madan's transform of the damped call.
Result price(const Problem& problem, const Fft& method, Recorder* recorder = nullptr);

/// One result for each strike, in place of the contract's own, from one transform.
std::vector<Result> price_strikes(const Problem& problem, const Fft& method,
                                  const std::vector<double>& strikes);

}  // namespace variate::fourier
