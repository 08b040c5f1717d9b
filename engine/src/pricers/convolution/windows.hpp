#pragma once

#include <vector>

#include "pricers/convolution/returns.hpp"

namespace variate::convolution {

/// One step of the recursion D = R + Z, where R is a period's log return and Z comes from the later
/// fixings. Each of the three is scaled so that its exponential has a mean of 1, and so its normal
/// proxy has a mean of minus half its variance.
struct Window {
  /// Where D is sampled. Z is sampled at the same points less the mean of R.
  Range range;
  double return_mean = 0;
  /// Of the proxies that match the first two moments of e^Z and e^D.
  double later_variance = 0;
  double variance = 0;
};

/// One for each period: nine of the proxy's deviations each way, and more where jumps can reach.
std::vector<Window> windows_of(const NestedSum& sum, const LogReturn& unit, bool has_jumps);

}  // namespace variate::convolution
