#include "automatic/automatic.hpp"

#include "automatic/algorithms.hpp"
#include "automatic/bounds.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::automatic {
namespace {

/// The first that suits, from the one after `declined` if that is given.
const Algorithm& choose(const Problem& problem, const Algorithm* declined = nullptr) {
  const Features features = features_of(problem);
  for (const Algorithm* algorithm : algorithms) {
    if (declined != nullptr) {
      if (algorithm == declined) declined = nullptr;
      continue;
    }
    if (!covers(algorithm->scopes, features)) continue;
    if (algorithm->suits == nullptr || algorithm->suits(problem)) return *algorithm;
  }
  throw InputError("model.kind", "No method prices a contract with " + describe(features) +
                                     " on these inputs. Try another model.");
}

Result price_from(const Algorithm& algorithm, const Problem& problem, const Accuracy& accuracy) {
  try {
    return algorithm.price(problem, accuracy);
  } catch (const Declined&) {
    return price_from(choose(problem, &algorithm), problem, accuracy);
  }
}

void finish(Bounds bounds, const Accuracy& accuracy, Result& result) {
  const double inside = std::min(std::max(result.price, bounds.lowest), bounds.highest);
  // A price outside the bounds was wrong by at least that much, whatever its algorithm claimed.
  const double error = std::max(result.error.value_or(0), std::abs(inside - result.price));
  result.price = inside;
  result.error = error;
  if (auto& interval = result.interval) {
    interval = {std::min(std::max(interval->lower, bounds.lowest), inside),
                std::max(std::min(interval->upper, bounds.highest), inside)};
  }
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
  Result result = price_from(choose(problem), problem, accuracy);
  finish(no_arbitrage_bounds(problem, problem.underlying()), accuracy, result);
  return result;
}

std::vector<Result> price_strikes(const Problem& problem, const Automatic& method,
                                  const std::vector<double>& strikes) {
  const Algorithm& algorithm = choose(problem);
  if (algorithm.price_strikes == nullptr) return {};
  const Accuracy accuracy{method.tolerance, problem.scale()};
  std::vector<Result> results = algorithm.price_strikes(problem, accuracy, strikes);
  Problem struck = problem;
  const Underlying underlying = problem.underlying();
  for (std::size_t index = 0; index < results.size(); ++index) {
    struck.product.payoff.set_strike(strikes[index]);
    finish(no_arbitrage_bounds(struck, underlying), accuracy, results[index]);
  }
  return results;
}

}  // namespace variate::automatic
