#pragma once

#include <optional>

#include "math/estimate.hpp"
#include "pricers/convolution/nested_sum.hpp"

namespace variate::convolution {

/// E[min(B, strike)] for lognormal returns, by the trapezoid rule on each period's normal density.
/// The error is a proven remainder, so one pass is enough. Empty where that pass would cost too
/// much: when some period has far less variance than those after it, or an enormous variance.
std::optional<Estimate> capped_sum_directly(const NestedSum& sum, double tolerance);

}  // namespace variate::convolution
