#include "automatic/automatic.hpp"

#include "automatic/algorithm.hpp"
#include "contracts/terms.hpp"
#include "request/names.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::automatic {
namespace {

const Algorithm& choose(const Problem& problem) {
  for (const Algorithm* algorithm :
       {&closed_form, &fourier_integral, &boundary_iteration, &asian_quadrature, &dated_quadrature,
        &extrapolated_grid, &extrapolated_lattice, &simulation}) {
    if (algorithm->suits(problem)) return *algorithm;
  }
  throw InputError("model.kind", "No method prices this " + std::string(name_of(problem.contract)) +
                                     " contract in this market under \"" +
                                     std::string(name_of(problem.model)) + "\".");
}

void finish(Result& result, const Accuracy& accuracy) {
  const double error = result.error.value_or(0);
  const double target = accuracy.target(result.price);
  if (error > target) {
    result.warnings.push_back({"tolerance", "method.tolerance",
                               "The tolerance of " + to_text(target, 2) +
                                   " was not reached. The error is " + to_text(error, 2) + "."});
  }
}

}  // namespace

void check_supported(const Problem& problem, const Automatic& /*method*/) { choose(problem); }

Result price(const Problem& problem, const Automatic& method) {
  const Accuracy accuracy{method.tolerance, scale_of(problem)};
  Result result = choose(problem).price(problem, accuracy);
  finish(result, accuracy);
  return result;
}

std::vector<Result> price_strikes(const Problem& problem, const Automatic& method,
                                  const std::vector<double>& strikes) {
  const Algorithm& algorithm = choose(problem);
  if (algorithm.price_strikes == nullptr) return {};
  const Accuracy accuracy{method.tolerance, scale_of(problem)};
  std::vector<Result> results = algorithm.price_strikes(problem, accuracy, strikes);
  for (Result& result : results) finish(result, accuracy);
  return results;
}

}  // namespace variate::automatic
