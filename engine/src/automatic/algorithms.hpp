#pragma once

#include <array>

#include "problem/algorithm.hpp"

// Each algorithm is defined in its pricer's folder.

namespace variate {
// clang-format off
namespace analytic { extern const Algorithm closed_form; }
namespace fourier { extern const Algorithm fourier_integral; }
namespace fourier { extern const Algorithm fourier_payoffs; }
namespace fourier { extern const Algorithm quick_cosine_series; }
namespace spectral { extern const Algorithm spectral_elements; }
namespace fourier { extern const Algorithm cosine_series; }
namespace fourier { extern const Algorithm geometric_average; }
namespace boundary { extern const Algorithm boundary_iteration; }
namespace convolution { extern const Algorithm asian_quadrature; }
namespace convolution { extern const Algorithm two_factor_asian; }
namespace convolution { extern const Algorithm geometric_with_cash; }
namespace quadrature { extern const Algorithm lookback_quadrature; }
namespace extremes { extern const Algorithm touch_integral; }
namespace extremes { extern const Algorithm jump_lookback; }
namespace quadrature { extern const Algorithm dated_quadrature; }
namespace finite_difference { extern const Algorithm extrapolated_grid; }
namespace finite_difference::two_factor { extern const Algorithm extrapolated_adi; }
namespace monte_carlo { extern const Algorithm simulation; }
// clang-format on
}  // namespace variate

namespace variate::automatic {

// clang-format off
/// In order of preference.
inline constexpr std::array algorithms{
    &analytic::closed_form,
    &fourier::fourier_integral,
    &fourier::fourier_payoffs,
    &fourier::quick_cosine_series,
    &spectral::spectral_elements,
    &fourier::cosine_series,
    &boundary::boundary_iteration,
    &fourier::geometric_average,
    &convolution::asian_quadrature,
    &convolution::two_factor_asian,
    &convolution::geometric_with_cash,
    &quadrature::lookback_quadrature,
    &extremes::touch_integral,
    &extremes::jump_lookback,
    &quadrature::dated_quadrature,
    &finite_difference::extrapolated_grid,
    &finite_difference::two_factor::extrapolated_adi,
    &monte_carlo::simulation,
};
// clang-format on

}  // namespace variate::automatic
