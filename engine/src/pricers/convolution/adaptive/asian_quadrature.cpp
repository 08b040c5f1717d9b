#include <limits>

#include "pricers/convolution/adaptive/direct.hpp"
#include "pricers/convolution/adaptive/spectral.hpp"
#include "pricers/convolution/convolution.hpp"
#include "problem/algorithm.hpp"

// `auto`'s value of an arithmetic Asian with independent returns. It finds E[min(B, strike)] for
// the nested sum B, by direct quadrature under Black-Scholes and by a Fourier series otherwise. The
// option follows by parity, so its error is absolute, and large beside a tiny price.

namespace variate::convolution {
namespace {

/// What the sum's mean and strike gather in rounding, one fixing at a time. Where one of them
/// dwarfs the other, it counts only if it is paid.
double rounding_of(const NestedSum& sum, const Problem& problem) {
  const double strike =
      problem.product.payoff.strike() * problem.underlying().discount(0, problem.maturity());
  const auto fixings = static_cast<double>(problem.product.observations.size());
  const double forward = strike + sum.scale * (sum.mean() - sum.strike);
  const double size = std::min(strike, std::abs(forward)) + sum.intrinsic_value();
  const double log_mean = sum.periods.empty() ? 0 : std::abs(sum.log_means.front());
  return std::numeric_limits<double>::epsilon() * (16 + fixings) * (2 + log_mean) * size;
}

Result price_asian(const Problem& problem, const Accuracy& accuracy) {
  const NestedSum sum = nested_sum_of(problem);
  const double rounding = rounding_of(sum, problem);
  if (sum.has_no_time_value()) {
    return bounded_result({sum.intrinsic_value(), rounding}, "closed form", Evidence::proof);
  }

  const double target = accuracy.target(sum.intrinsic_value());
  const double tolerance = std::max(0.9 * target, 0.1 * rounding) / sum.scale;
  const auto result_of = [&](Estimate capped, const char* name, Evidence evidence) {
    const double value = std::max(sum.value_from_capped(capped.value), sum.intrinsic_value());
    return bounded_result({value, sum.scale * capped.error + rounding}, name, evidence);
  };
  if (problem.dynamics.is_black_scholes()) {
    // The work grows only as the logarithm of the accuracy, so two more digits are nearly free.
    if (const auto capped = capped_sum_directly(sum, 0.01 * tolerance)) {
      return result_of(*capped, "Asian quadrature", Evidence::proof);
    }
  }
  return result_of(capped_sum_spectrally(sum, unit_return(problem.dynamics), tolerance),
                   "Asian Fourier recursion", Evidence::refinement);
}

}  // namespace

extern const Algorithm asian_quadrature{scopes, nullptr, price_asian};

}  // namespace variate::convolution
