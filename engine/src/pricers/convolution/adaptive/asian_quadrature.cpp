#include <limits>

#include "pricers/convolution/adaptive/direct.hpp"
#include "pricers/convolution/adaptive/spectral.hpp"
#include "problem/algorithm.hpp"

namespace variate::automatic {
namespace asian {
namespace {

bool suits(const Problem& problem) {
  return convolution::is_arithmetic_asian(problem.contract) &&
         has_independent_increments(problem.dynamics) && !problem.underlying().has_spot_dividends();
}

/// What the sum's mean and strike gather in rounding, one fixing at a time. Where one of them
/// dwarfs the other, it counts only if it is paid.
double rounding_of(const convolution::NestedSum& sum, const Problem& problem) {
  const auto& terms = std::get<Asian>(problem.contract);
  const double strike =
      terms.strike * Underlying(problem.market, terms.maturity).discount(0, terms.maturity);
  const double forward = strike + sum.scale * (sum.mean() - sum.strike);
  const double size = std::min(strike, std::abs(forward)) + sum.intrinsic_value();
  const double log_mean = sum.periods.empty() ? 0 : std::abs(sum.log_means.front());
  return std::numeric_limits<double>::epsilon() * (16 + terms.fixings) * (2 + log_mean) * size;
}

Result price(const Problem& problem, const Accuracy& accuracy) {
  const convolution::NestedSum sum = convolution::nested_sum_of(problem);
  const double rounding = rounding_of(sum, problem);
  if (sum.is_decided()) return bounded_result({sum.intrinsic_value(), rounding}, "closed form");

  const double target = accuracy.target(sum.intrinsic_value());
  const double tolerance = std::max(0.9 * target, 0.1 * rounding) / sum.scale;
  const auto result_of = [&](Estimate capped, const char* name) {
    const double value = std::max(sum.value_from_capped(capped.value), sum.intrinsic_value());
    return bounded_result({value, sum.scale * capped.error + rounding}, name);
  };
  if (problem.dynamics.is_black_scholes()) {
    // The work grows only as the logarithm of the accuracy, so two more digits are nearly free.
    if (const auto capped = capped_sum_directly(sum, 0.01 * tolerance)) {
      return result_of(*capped, "Asian quadrature");
    }
  }
  return result_of(capped_sum_spectrally(sum, convolution::unit_return(problem.model), tolerance),
                   "Asian Fourier recursion");
}

}  // namespace
}  // namespace asian

const Algorithm asian_quadrature{asian::suits, asian::price};

}  // namespace variate::automatic
