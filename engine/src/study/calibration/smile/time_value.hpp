#pragma once

// Black's formula for the option that is out of the money, in units of the discounted
// √(forward·strike). The log strike is over the forward, and the deviation is σ√T.

namespace variate::calibration {

double time_value(double log_strike, double deviation);

/// The logarithm of its slope in the deviation.
double log_vega(double log_strike, double deviation);

/// The inverse, from the value's logarithm, since a far strike's value may be too small for a
/// double. It is finite even for a value past the upper bound.
double deviation_of_log_time_value(double log_strike, double log_value);

}  // namespace variate::calibration
