#include "automatic/automatic.hpp"

#include "automatic/bounds.hpp"
#include "problem/algorithm.hpp"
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

void finish(const Problem& problem, const Accuracy& accuracy, Result& result) {
  const Bounds bounds = no_arbitrage_bounds(problem);
  const double inside = std::min(std::max(result.price, bounds.lowest), bounds.highest);
  // A price outside the bounds was wrong by at least that much, whatever its algorithm claimed.
  const double error = std::max(result.error.value_or(0), std::abs(inside - result.price));
  result.price = inside;
  result.error = error;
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
  const Accuracy accuracy{method.tolerance, problem.scale()};
  Result result = choose(problem).price(problem, accuracy);
  finish(problem, accuracy, result);
  return result;
}

std::vector<Result> price_strikes(const Problem& problem, const Automatic& method,
                                  const std::vector<double>& strikes) {
  const Algorithm& algorithm = choose(problem);
  if (algorithm.price_strikes == nullptr) return {};
  const Accuracy accuracy{method.tolerance, problem.scale()};
  std::vector<Result> results = algorithm.price_strikes(problem, accuracy, strikes);
  Problem struck = problem;
  for (std::size_t index = 0; index < results.size(); ++index) {
    set_strike(struck.contract, strikes[index]);
    finish(struck, accuracy, results[index]);
  }
  return results;
}

}  // namespace variate::automatic
