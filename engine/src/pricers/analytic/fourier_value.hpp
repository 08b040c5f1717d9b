#pragma once

#include <span>
#include <vector>

#include "math/estimate.hpp"
#include "problem/features.hpp"

namespace variate {

/// European vanillas and digitals, under a model with a characteristic function.
inline constexpr Scope fourier_value_scope{
    .allows = feature::digital_payoff | feature::square_root_variance | feature::jumps |
              feature::curves | feature::proportional_dividends | feature::escrowed_dividends};

bool has_fourier_value(const Problem& problem);

// Each of these values the contract as a European, whatever its exercise.

/// Today's value at each strike in place of the contract's own, within an absolute `tolerance`
/// unless rounding forbids. The strikes share one transform where it converges quickly.
/// Empty if so many strikes need integrals of their own that the caller should pace them.
/// Sets `refined` if any does, since its error is then an estimate.
std::vector<Estimate> fourier_values(const Problem& problem, std::span<const double> strikes,
                                     double tolerance, bool* refined = nullptr);

Estimate fourier_value(const Problem& problem, double tolerance);

/// To about twelve digits of the problem's scale: the exact half of a control.
Estimate fourier_value(const Problem& problem);

/// Those Greeks that the integral gives, for a problem worth `value`. It warns if they are rough.
Greeks fourier_greeks(const Problem& problem, double value,
                      std::vector<Warning>* warnings = nullptr);

}  // namespace variate
