#pragma once

#include "pricers/tree/two_factor.hpp"

namespace variate::tree {

/// A bound on the errors of a two-factor lattice that doubling its steps need not reveal.
/// `premium` is the value of early exercise that it found.
double persistent_error(const Problem& problem, int steps, double premium, TimeValues time_values);

}  // namespace variate::tree
