#pragma once

#include "math/estimate.hpp"
#include "problem/algorithm.hpp"

namespace variate {

/// Whether `exact_value` has an answer. It does no pricing.
bool has_exact_value(const Problem& problem);

/// Today's value by a closed form or a one-dimensional quadrature: the exact half of a control.
Estimate exact_value(const Problem& problem);

/// For a problem that has an exact value: its Greeks, where they are had more surely than by
/// bumping.
std::optional<Greeks> exact_greeks(const Problem& problem);

Evidence evidence_of_exact_value(const Problem& problem);

}  // namespace variate
