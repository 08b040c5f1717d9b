#include "analytic/fourier_value.hpp"
#include "automatic/algorithm.hpp"

namespace variate::automatic {
namespace {

/// Digits are cheap here, so with no tolerance given it goes three past the default.
double aim_of(const Accuracy& accuracy) {
  return accuracy.tolerance.value_or(1e-3 * accuracy.target());
}

Result result_of(Estimate estimate) { return bounded_result(estimate, "Fourier integral"); }

Result price_by_integral(const Problem& problem, const Accuracy& accuracy) {
  Result result = result_of(fourier_value(problem, aim_of(accuracy)));
  if (problem.greeks) result.greeks = fourier_greeks(problem, result.price);
  return result;
}

std::vector<Result> price_strikes_by_integral(const Problem& problem, const Accuracy& accuracy,
                                              const std::vector<double>& strikes) {
  std::vector<Result> results;
  results.reserve(strikes.size());
  for (const Estimate& value : fourier_values(problem, strikes, aim_of(accuracy))) {
    results.push_back(result_of(value));
  }
  return results;
}

}  // namespace

const Algorithm fourier_integral{has_fourier_value, price_by_integral, price_strikes_by_integral};

}  // namespace variate::automatic
