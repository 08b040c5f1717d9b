#pragma once

#include <array>

#include "problem/features.hpp"

namespace variate::analytic {

/// Each formula has conditions of its own within these.
inline constexpr std::array<Scope, 8> scopes{{
    {.allows = feature::digital_payoff | feature::early_exercise | feature::square_root_variance |
               feature::lognormal_variance | feature::local_volatility | feature::jumps |
               feature::curves | feature::dividends},
    {.needs = feature::formula_payoff,
     .allows =
         feature::square_root_variance | feature::jumps | feature::curves | feature::dividends},
    {.allows = feature::one_barrier | feature::two_barriers | feature::continuous_monitoring |
               feature::constant_payoff | feature::early_exercise},
    {.allows = feature::running_extreme | feature::floating_strike | feature::past_extreme |
               feature::continuous_monitoring},
    {.allows = feature::geometric_average | feature::monitoring | feature::uneven_observations |
               feature::floating_strike | feature::curves | feature::proportional_dividends},
    {.allows = feature::option_on_value | feature::choice | feature::strike_setting |
               feature::square_root_variance | feature::jumps | feature::curves |
               feature::proportional_dividends | feature::escrowed_dividends},
    {.allows = feature::arithmetic_average | feature::monitoring | feature::uneven_observations |
               feature::floating_strike | feature::curves | feature::proportional_dividends |
               feature::escrowed_dividends},
    {.allows = feature::basket | feature::many_assets | feature::rate_curve},
}};

/// For a problem within the scopes: throws an InputError on the field that rules it out. It does no
/// pricing.
void check_supported(const Problem& problem, const Analytic& method);

/// Prices by the named formula.
Result price(const Problem& problem, const Analytic& method, Recorder* recorder = nullptr);

}  // namespace variate::analytic
