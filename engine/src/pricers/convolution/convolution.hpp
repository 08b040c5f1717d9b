#pragma once

#include "problem/problem.hpp"

namespace variate::convolution {

/// Throws an InputError on the field that rules the problem out. It does no pricing.
void check_supported(const Problem& problem, const Convolution& method);

/// Prices an arithmetic Asian by convolving densities, one fixing at a time.
Result price(const Problem& problem, const Convolution& method, Recorder* recorder = nullptr);

}  // namespace variate::convolution
