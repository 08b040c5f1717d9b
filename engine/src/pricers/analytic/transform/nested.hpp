#pragma once

#include "pricers/analytic/transform/claim.hpp"

namespace variate::transform {

/// A compound or a forward start under a model with independent increments, by one transform inside
/// another. The second stage's value at the end of the first is fitted as a function of the state
/// then, and the first stage is an expectation of that. The slopes hold the second stage fixed.
Valuation nested_valuation(const Problem& problem, double tolerance, bool with_slopes);

}  // namespace variate::transform
