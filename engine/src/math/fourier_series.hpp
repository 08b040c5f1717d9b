#pragma once

#include <span>
#include <vector>

#include "math/complex.hpp"

namespace variate {

/// Σ coefficients[j]·e^(−ijθ) at each angle θ, within 2e-14 of the sum of the coefficients' moduli
/// for angles taken as exact. Many angles share one FFT, and need not lie on its grid.
std::vector<Complex> sum_fourier_series(std::span<const Complex> coefficients,
                                        std::span<const double> angles);

}  // namespace variate
