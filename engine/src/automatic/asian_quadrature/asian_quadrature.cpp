#include <limits>

#include "automatic/algorithm.hpp"
#include "automatic/asian_quadrature/direct.hpp"
#include "automatic/asian_quadrature/spectral.hpp"

namespace variate::automatic {
namespace asian {
namespace {

bool suits(const Problem& problem) {
  return convolution::is_arithmetic_asian(problem.contract) &&
         has_independent_increments(problem.model) &&
         !Underlying(problem.market, maturity_of(problem.contract)).has_drops();
}

Result price(const Problem& problem, const Accuracy& accuracy) {
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  const convolution::NestedSum sum = convolution::nested_sum_of(problem);
  // The mean gathers rounding at each fixing, and the strike from the known terms taken out of it.
  const auto& terms = std::get<Asian>(problem.contract);
  const double discount = Underlying(problem.market, terms.maturity).discount(0, terms.maturity);
  const double log_mean = sum.periods.empty() ? 0 : std::abs(sum.log_means.front());
  const double forward = sum.scale * sum.mean();
  const double rounding = epsilon * (16 + terms.fixings) *
                          ((1 + log_mean) * forward + sum.intrinsic_value() +
                           std::min(discount * terms.strike, 1e3 * (forward + accuracy.scale)));
  if (sum.is_decided()) return bounded_result({sum.intrinsic_value(), rounding}, "closed form");

  const double target = accuracy.target(sum.intrinsic_value());
  const double tolerance = std::max(0.9 * target, 0.1 * rounding) / sum.scale;
  const auto result_of = [&](Estimate capped, const char* name) {
    const double value = std::max(sum.value_from_capped(capped.value), sum.intrinsic_value());
    return bounded_result({value, sum.scale * capped.error + rounding}, name);
  };
  if (std::holds_alternative<BlackScholes>(problem.model)) {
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
