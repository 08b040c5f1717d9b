#pragma once

#include "math/estimate.hpp"
#include "pricers/convolution/returns.hpp"

namespace variate::convolution {

/// E[min(B, strike)] for any independent returns, from the Fourier series of the distribution of ln
/// B on ever finer grids. The grid has to resolve only the whole sum's density, not one period's,
/// so returns with a sharp peak or with no variance do no harm.
Estimate capped_sum_spectrally(const NestedSum& sum, const LogReturn& unit, double tolerance);

}  // namespace variate::convolution
