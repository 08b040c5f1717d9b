#pragma once

#include "problem/problem.hpp"

// Where the pathwise and likelihood-ratio estimators apply (Glasserman 2004, sections 7.2 and 7.3).

namespace variate::monte_carlo {

/// What a Greek is to. `spot` is for delta and gamma together, and `spot_slope` for delta alone.
enum class GreekInput { spot, volatility, rate, time, spot_slope };

/// Throws an InputError on "method.greekEstimator", with the reason, unless it gives delta.
void check_greek_estimator(const Problem& problem, const MonteCarlo& method);

/// The method's own estimator where that is valid for this input, and otherwise a bump.
GreekEstimator estimator_for(const Problem& problem, const MonteCarlo& method, GreekInput input);

}  // namespace variate::monte_carlo
