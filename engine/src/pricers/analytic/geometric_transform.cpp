#include "pricers/analytic/geometric_transform.hpp"

#include <array>

#include "pricers/analytic/rounding.hpp"
#include "pricers/analytic/transform/contour.hpp"
#include "pricers/analytic/transform/line_integral.hpp"
#include "pricers/analytic/transform/log_average.hpp"
#include "problem/work.hpp"

// A geometric Asian by Fourier inversion of the average's own characteristic function. Normal jumps
// and stochastic variance rule out a bent contour, so with no diffusion it converges slowly.

namespace variate {
namespace {

/// A call with a floating strike is the final price times a put on Y with a strike of 1.
std::vector<transform::Claim> claims_on_average(const Problem& problem,
                                                std::span<const double> strikes, double mean) {
  const Underlying underlying = problem.underlying();
  const double discount = underlying.discount(0, problem.maturity());
  const Payoff& payoff = problem.product.payoff;
  if (!problem.product.floating_strike)
    return transform::claims_on(payoff, strikes, discount, mean);
  return transform::claims_on(Payoff::vanilla(payoff.is_call() ? Right::put : Right::call, 1),
                              std::array{1.0}, discount * underlying.forward(problem.maturity()),
                              mean);
}

std::vector<Estimate> invert_average(const Problem& problem, int level,
                                     std::span<const double> strikes, double tolerance,
                                     bool& refined) {
  const transform::LogAverage average(problem, fixings_of(problem, level));
  const transform::Distribution distribution = average.distribution();
  const std::vector<transform::Claim> claims =
      claims_on_average(problem, strikes, std::exp(average.log_mean()));

  const bool has_contours = average.has_contours();
  const double work_per_node = (problem.dynamics.square_root_variance ? 400 : 119.2) *
                               (problem.product.observations.empty() ? 8 : 1) * average.periods();
  const int nodes = has_contours ? 1000
                                 : WorkBudget::for_automatic().largest_size(
                                       1, 1 << 19, [&](int size) { return work_per_node * size; });
  std::vector<Estimate> values =
      transform::integrate_on_line(distribution, claims, tolerance, nodes, has_contours);
  for (std::size_t index = 0; index < claims.size(); ++index) {
    const transform::Claim& claim = claims[index];
    if (has_contours && !(values[index].error <= tolerance)) {
      if (claims.size() > 1) return {};
      refined = true;
      values[index] = transform::better_of(transform::Contour(distribution, claim).value(tolerance),
                                           values[index]);
    }
    values[index].error += rounded(claim.most(), average.log_mean()).error;
    values[index] = claim.confine(values[index]);
  }
  // Heston's transform is not known to fall for ever.
  refined |= problem.dynamics.has_stochastic_variance();
  return values;
}

}  // namespace

bool has_geometric_transform_value(const Problem& problem) {
  return geometric_transform_scope.covers(features_of(problem));
}

Estimate geometric_transform_value(const Problem& problem) {
  bool refined = false;
  return solve_geometric_average(problem, 1e-10 * problem.scale(), refined).estimate;
}

Solution solve_geometric_average(const Problem& problem, double tolerance, bool& refined) {
  constexpr int most_fixings = 1024;
  refined |= problem.product.observations.empty();
  // Repricing chooses its nodes anew, so it must be far more accurate than its bumps are small.
  const double finest = 1e-11 * problem.scale();
  return solve_average(problem, tolerance, most_fixings, [&](int level, double allowed) {
    const auto value = [level](const Problem& each, double within, bool& is_refined) {
      const std::array strikes{each.product.payoff.strike()};
      return invert_average(each, level, strikes, within, is_refined).front();
    };
    return Solution{value(problem, std::min(allowed, 10 * finest), refined),
                    [value, finest](const Problem& moved) {
                      bool unused = false;
                      return value(moved, finest, unused).value;
                    }};
  });
}

std::vector<Estimate> geometric_average_values(const Problem& problem,
                                               std::span<const double> strikes, double tolerance,
                                               bool& refined) {
  return invert_average(problem, 0, strikes, tolerance, refined);
}

}  // namespace variate
