#pragma once

#include "problem/problem.hpp"

namespace variate {

/// The problem in a request that is valid and supported. An InputError for an unsupported pairing
/// also lists what would be supported.
Problem admit(const Request& request);

/// Readies a result for the caller: adds the request's warnings, and refuses NaN and infinity.
void release(const Request& request, Result& result);

/// Throws an InputError if a figure has overflowed.
void check_finite(const Result& result);

}  // namespace variate
