#pragma once

#include <vector>

#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

/// A named method gives what its algorithm gives, and warns of its flaws. `Automatic` gives the
/// true price. Throws InputError, and never returns NaN or infinity.
Result price(const Request& request);

/// One result for each strike, sharing work between them where the method can.
std::vector<Result> price_strikes(const Request& request, const std::vector<double>& strikes);

/// The lowest Black-Scholes volatility at which the request, by its own method, has this price.
double implied_volatility(const Request& request, double price);

struct VolatilityRange {
  double lowest = 0;
  double highest = 0;
};

/// `implied_volatility`, and how far above it the price stays the same. The two differ where the
/// price says little, as for an American that is quoted at its exercise value.
VolatilityRange implied_volatility_range(const Request& request, double price);

}  // namespace variate
