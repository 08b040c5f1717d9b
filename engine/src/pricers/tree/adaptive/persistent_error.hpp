#pragma once

#include "problem/problem.hpp"

namespace variate::tree {

/// A bound on the errors of a two-state lattice that doubling its steps need not reveal.
/// `premium` is the value of early exercise that it found.
double persistent_error(const Problem& problem, int steps, double premium);

}  // namespace variate::tree
