#include <array>

#include "pricers/analytic/geometric_transform.hpp"

// `auto`'s value of a geometric Asian from its characteristic function.

namespace variate::fourier {
namespace {

constexpr const char* geometric_name = "Fourier integral";

Result price_geometric(const Problem& problem, const Accuracy& accuracy) {
  bool refined = false;
  const Solution solution = solve_geometric_average(problem, accuracy.target(), refined);
  return result_of(problem, solution, geometric_name,
                   refined ? Evidence::refinement : Evidence::proof);
}

std::vector<Result> price_geometric_strikes(const Problem& problem, const Accuracy& accuracy,
                                            const std::vector<double>& strikes) {
  if (problem.product.floating_strike || problem.product.observations.empty()) return {};
  bool refined = false;
  const double tolerance = std::min(accuracy.target(), 1e-10 * accuracy.scale);
  std::vector<Result> results;
  for (const Estimate& value : geometric_average_values(problem, strikes, tolerance, refined)) {
    results.push_back(
        bounded_result(value, geometric_name, refined ? Evidence::refinement : Evidence::proof));
  }
  return results;
}

constexpr std::array geometric_scopes{geometric_transform_scope};

}  // namespace

extern const Algorithm geometric_average{geometric_scopes, nullptr, price_geometric,
                                         price_geometric_strikes};

}  // namespace variate::fourier
