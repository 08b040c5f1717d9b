#pragma once

#include <span>

namespace variate {

/// The x at which N(x) is a probability strictly between 0 and 1, by Wichura's (1988) AS 241.
/// Within about 1e-15 relative.
double inverse_normal_cdf(double probability);

/// The same in place, for an even number of probabilities, and about three times as fast.
void invert_normal_cdf(std::span<double> values);

/// The standard errors in half a 95% interval: the 97.5% point of Student's t, to within 4e-4.
double student_95(double degrees_of_freedom);

}  // namespace variate
