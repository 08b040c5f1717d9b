#pragma once

#include <array>
#include <span>
#include <vector>

#include "math/estimate.hpp"
#include "problem/features.hpp"

namespace variate {

/// Models with a characteristic function, in markets where the state does not fall by cash.
inline constexpr Features transform_features = feature::square_root_variance | feature::jumps |
                                               feature::curves | feature::proportional_dividends |
                                               feature::escrowed_dividends;

/// European vanillas and digitals.
inline constexpr Scope fourier_value_scope{.allows = feature::digital_payoff | transform_features};

/// Those, and formulas, choosers, forward starts and compounds.
inline constexpr std::array<Scope, 5> fourier_value_scopes{{
    fourier_value_scope,
    {feature::formula_payoff, transform_features},
    {feature::choice, transform_features},
    {feature::strike_setting, transform_features},
    {feature::option_on_value, transform_features.without(feature::square_root_variance)},
}};

/// Whether `fourier_value` has an answer. It does no pricing.
bool has_fourier_value(const Problem& problem);

// Each of these values the contract as a European, whatever its exercise.

/// A vanilla's or a digital's value at each strike in place of its own, within an absolute
/// `tolerance` unless rounding forbids. The strikes share one transform where it converges quickly.
/// Empty if so many strikes need integrals of their own that the caller should pace them.
/// Sets `refined` if any does, since its error is then an estimate.
std::vector<Estimate> fourier_values(const Problem& problem, std::span<const double> strikes,
                                     double tolerance, bool* refined = nullptr);

/// The value and its error. With `problem.greeks` it has those Greeks that the integrals give, and
/// a warning if they are rough. Throws an InputError on a formula that has no finite value.
Result fourier_result(const Problem& problem, double tolerance);

Estimate fourier_value(const Problem& problem, double tolerance);

/// The exact half of a control: to about twelve digits of the problem's scale, or nine for a
/// formula or a compound.
Estimate fourier_value(const Problem& problem);

/// Those Greeks that the integrals give, for a problem worth `value`.
Greeks fourier_greeks(const Problem& problem, double value,
                      std::vector<Warning>* warnings = nullptr);

/// Whether the value is a quadrature of a payment, whose digits cost more than a claim's.
bool needs_quadrature(const Problem& problem);

}  // namespace variate
