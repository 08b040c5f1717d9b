#pragma once

#include "problem/problem.hpp"

namespace variate {

/// With a control, fills in whichever Greeks of the plain price the method did not give.
void complete_plain_greeks(const Problem& problem, const Method& method, Result& result);

}  // namespace variate
