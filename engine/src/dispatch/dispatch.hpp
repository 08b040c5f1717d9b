#pragma once

#include "problem/problem.hpp"

namespace variate {

/// Throws an InputError if the method cannot price the problem. It does no pricing.
void check_supported(const Problem& problem, const Method& method);

/// Prices a supported problem by its method, with only the Greeks that the method has itself.
Result dispatch(const Problem& problem, const Method& method, Recorder* recorder = nullptr);

}  // namespace variate
