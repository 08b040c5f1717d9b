#pragma once

#include "pricers/fourier/rule.hpp"

namespace variate::fourier {

/// Warns of each error that may pass a millionth of the claim's scale, and of a price outside the
/// no-arbitrage bounds.
void warn_of_errors(const RuleErrors& errors, const Rule& rule, const transform::Claim& claim,
                    Result& result);

/// Gamma's integrand falls more slowly than the price's by two powers of the frequency.
void warn_of_truncated_greeks(const RuleErrors& errors, const Rule& rule, Result& result);

}  // namespace variate::fourier
