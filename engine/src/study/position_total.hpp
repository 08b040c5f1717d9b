#pragma once

#include "variate/position.hpp"

namespace variate {

/// The price, errors and Greeks of the whole, from a result for one unit of each leg.
Result total_of(const Position& position, const std::vector<Result>& units);

}  // namespace variate
