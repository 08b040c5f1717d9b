#pragma once

#include "problem/features.hpp"

namespace variate::analytic {

extern const Scopes scopes;

/// For a problem within the scopes: throws an InputError on the field that rules it out. It does no
/// pricing.
void check_supported(const Problem& problem, const Analytic& method);

/// Prices by the named formula.
Result price(const Problem& problem, const Analytic& method, Recorder* recorder = nullptr);

}  // namespace variate::analytic
