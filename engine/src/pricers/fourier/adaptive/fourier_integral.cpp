#include <array>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/fourier/adaptive/dated_contract.hpp"
#include "pricers/fourier/adaptive/geometric_average.hpp"
#include "problem/algorithm.hpp"

namespace variate::automatic {
namespace {

/// Digits are cheap in an integral, so with no tolerance given it goes three past the default.
double aim_of(const Accuracy& accuracy) {
  return accuracy.tolerance.value_or(1e-3 * accuracy.target());
}

Result result_of(Estimate estimate) { return bounded_result(estimate, "Fourier integral"); }

Problem european_twin(Problem problem) {
  problem.contract = as_european(problem.contract);
  return problem;
}

bool is_one_integral(const Problem& problem) {
  return is_held_to_maturity(problem) && has_fourier_value(european_twin(problem));
}

bool suits_transform(const Problem& problem) {
  return is_one_integral(problem) || is_geometric_under_jumps(problem) ||
         is_dated_under_jumps(problem);
}

Result price_by_transform(const Problem& problem, const Accuracy& accuracy) {
  if (const auto* asian = std::get_if<Asian>(&problem.contract)) {
    return result_of(
        geometric_average_values(problem, std::array{asian->strike}, aim_of(accuracy)).front());
  }
  if (!is_one_integral(problem)) {
    return bounded_result(dated_value(problem, accuracy.target()), "Fourier-cosine series");
  }
  Result result = result_of(fourier_value(problem, aim_of(accuracy)));
  if (problem.greeks) result.greeks = fourier_greeks(problem, result.price, &result.warnings);
  return result;
}

std::vector<Result> price_strikes_by_transform(const Problem& problem, const Accuracy& accuracy,
                                               const std::vector<double>& strikes) {
  std::vector<Estimate> values;
  if (has_fourier_value(problem)) {
    values = fourier_values(problem, strikes, aim_of(accuracy));
  } else if (is_geometric_under_jumps(problem)) {
    values = geometric_average_values(problem, strikes, aim_of(accuracy));
  }
  std::vector<Result> results;
  results.reserve(values.size());
  for (const Estimate& value : values) results.push_back(result_of(value));
  return results;
}

}  // namespace

const Algorithm fourier_integral{suits_transform, price_by_transform, price_strikes_by_transform};

}  // namespace variate::automatic
