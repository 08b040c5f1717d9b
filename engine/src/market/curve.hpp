#pragma once

#include <optional>

#include "variate/market.hpp"

// Curves as they are quoted. TermStructure gives their forward rates.

namespace variate {

/// A parallel shift.
Curve shifted(Curve curve, double change);

double lowest_value(const Curve& curve);

/// The same forward rates or variances, seen from `change` years on, which must come before the
/// curve's first point.
Curve rates_seen_later(Curve zero_rates, double change);
Curve volatilities_seen_later(Curve volatilities, double change);

/// The least volatility at a point that keeps the total variance of the point before it.
double least_volatility_at(const Curve& volatilities, std::size_t point);

/// The first point that is under that, if any.
std::optional<std::size_t> first_falling_variance(const Curve& volatilities);

}  // namespace variate
