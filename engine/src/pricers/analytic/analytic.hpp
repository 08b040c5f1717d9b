#pragma once

#include "request/problem.hpp"

namespace variate::analytic {

/// Throws an InputError on the field that rules the problem out. It does no pricing.
void check_supported(const Problem& problem, const Analytic& method);

/// Prices by the named formula.
Result price(const Problem& problem, const Analytic& method, Recorder* recorder = nullptr);

}  // namespace variate::analytic
