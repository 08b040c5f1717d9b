#include <array>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/fourier/adaptive/geometric_average.hpp"
#include "problem/algorithm.hpp"

// `auto`'s value of a European or a geometric Asian from its characteristic function. It uses the
// trapezoid rule on Re p = ½ (Lewis 2001), and a contour of steepest descent where that is slow. A
// digital struck at an atom of the distribution can miss the tolerance.

namespace variate::fourier {
namespace {

/// Digits are cheap in an integral, so with no tolerance given it goes three past the default.
double tolerance_of(const Accuracy& accuracy) {
  return accuracy.tolerance.value_or(1e-3 * accuracy.target());
}

Result result_of(Estimate estimate) {
  return bounded_result(estimate, "Fourier integral", Evidence::refinement);
}

constexpr std::array<Scope, 2> integral_scopes{{
    {.allows = fourier_value_scope.allows | feature::early_exercise},
    {feature::geometric_average | feature::discrete_monitoring,
     feature::jumps | feature::rate_curve | feature::proportional_dividends},
}};

Result price_by_transform(const Problem& problem, const Accuracy& accuracy) {
  if (problem.product.average) {
    const std::array strikes{problem.product.payoff.strike()};
    return result_of(geometric_average_values(problem, strikes, tolerance_of(accuracy)).front());
  }
  Result result = result_of(fourier_value(problem, tolerance_of(accuracy)));
  if (problem.greeks) result.greeks = fourier_greeks(problem, result.price, &result.warnings);
  return result;
}

std::vector<Result> price_strikes_by_transform(const Problem& problem, const Accuracy& accuracy,
                                               const std::vector<double>& strikes) {
  std::vector<Estimate> values;
  if (has_fourier_value(problem)) {
    values = fourier_values(problem, strikes, tolerance_of(accuracy));
  } else if (problem.product.average) {
    values = geometric_average_values(problem, strikes, tolerance_of(accuracy));
  }
  std::vector<Result> results;
  results.reserve(values.size());
  for (const Estimate& value : values) results.push_back(result_of(value));
  return results;
}

}  // namespace

extern const Algorithm fourier_integral{integral_scopes, is_held_to_maturity, price_by_transform,
                                        price_strikes_by_transform};

}  // namespace variate::fourier
