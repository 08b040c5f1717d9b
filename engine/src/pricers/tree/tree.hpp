#pragma once

#include "problem/problem.hpp"

namespace variate::tree {

/// Throws an InputError on the field that rules the problem out. It does no pricing.
void check_supported(const Problem& problem, const Tree& method);

/// Prices by rolling back through a lattice.
Result price(const Problem& problem, const Tree& method, Recorder* recorder = nullptr);

}  // namespace variate::tree
