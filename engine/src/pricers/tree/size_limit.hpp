#pragma once

#include "problem/problem.hpp"

namespace variate::tree {

/// Throws an InputError that states the limit if the request would take over about a minute.
void check_size(const Problem& problem, const Tree& method);

}  // namespace variate::tree
