#pragma once

#include "math/estimate.hpp"
#include "pricers/convolution/returns.hpp"
#include "problem/work.hpp"

namespace variate::convolution {

struct SpectralValue {
  Estimate capped;
  /// The last grid but one, which has no points if no grid would serve.
  Range range{};
  int points = 0;
};

/// E[min(B, strike)] for any independent returns, from the Fourier series of the distribution of ln
/// B on ever finer grids. The grid has to resolve only the whole sum's density, not one period's,
/// so returns with a sharp peak or with no variance do no harm.
SpectralValue capped_sum_spectrally(const NestedSum& sum, const LogReturn& unit, double tolerance,
                                    WorkBudget budget);

/// The same from the Fourier series of one grid. The error is what the density's detail, finer than
/// the grid, can cost at the payoff's kink.
Estimate capped_from_series(const NestedSum& sum, const LogReturn& unit, Range range,
                            std::span<const Complex> spectrum);

/// The recursion on one grid, with that error.
Estimate capped_on_grid(const NestedSum& sum, const LogReturn& unit, Range range, int points);

}  // namespace variate::convolution
