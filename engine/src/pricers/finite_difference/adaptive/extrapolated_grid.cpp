// Second-order grids, each twice as fine as the last in price and in time, with Richardson's
// extrapolation. The nodes crowd toward the likely prices and the steps toward each date. Steps are
// by BDF2, which unlike Crank-Nicolson damps the ripples that a moving exercise boundary leaves.

#include <algorithm>
#include <limits>

#include "pricers/finite_difference/adaptive/richardson.hpp"
#include "pricers/finite_difference/finite_difference.hpp"
#include "pricers/finite_difference/valuation.hpp"
#include "problem/algorithm.hpp"

namespace variate::finite_difference {
namespace {

constexpr int coarsest_points = 128;
/// The chance of straying this many deviations is about 1e-12.
constexpr double grid_deviations = 7;
constexpr double grid_crowding = 0.8;
/// In plain steps of one node: about two seconds.
constexpr double most_grid_work = 1.3e9;
constexpr int most_grids = 10;

/// Where drift outruns diffusion, a boundary near the spot is met in the first moments or never.
/// These times give those moments nodes and steps of their own.
std::vector<double> early_times(const Terms& terms) {
  std::vector<double> times;
  if (!terms.american && !terms.has_continuous_barrier()) return times;
  double time = terms.maturity();
  while (times.size() < 4 &&
         std::abs(terms.underlying.carry(0, time)) > resolved_drift * terms.deviation(time)) {
    time /= 10;
    times.push_back(time);
  }
  return times;
}

Valuation value_on_grid(const Terms& terms, Timeline timeline, int refinement) {
  add_graded_steps(timeline, terms, refinement);
  const LayOut lay_out_claim = [&](const Terms& claim_terms) {
    return lay_out(claim_terms, timeline,
                   {coarsest_points, refinement, grid_deviations, grid_crowding, /*narrows=*/true});
  };
  return value_contract(terms, {timeline, lay_out_claim(terms)}, lay_out_claim);
}

/// This grows with the matrix's condition number.
double rounding_error(double price, double points) {
  return 0.25 * std::numeric_limits<double>::epsilon() * points * points * std::abs(price);
}

/// The bound, allowing for errors that need not show as a difference between grids.
double widen_for_the_unseen(Estimate estimate, const Terms& terms, double points, double scale) {
  const double size = std::abs(estimate.value);
  // Where in its cell an exercise boundary lies changes the price by up to about this much, and
  // successive grids can be out by the same amount.
  const double irregular = terms.american ? size / (points * points) : 0;
  const double beyond_edges = 1e-11 * std::max(size, scale);
  return std::max(estimate.error, irregular) + beyond_edges +
         rounding_error(estimate.value, points);
}

/// Delta, gamma and theta across the grids.
class GreekSeries {
 public:
  void add(const Greeks& greeks) {
    delta_.add(*greeks.delta);
    gamma_.add(*greeks.gamma);
    theta_.add(*greeks.theta);
  }

  [[nodiscard]] Greeks best() const {
    return {delta_.estimate().value, gamma_.estimate().value, theta_.estimate().value};
  }

  [[nodiscard]] bool is_settled(double scale, double spot) const {
    const auto settled = [](const Richardson& series, double unit) {
      const Estimate estimate = series.estimate();
      return estimate.error <= 1e-4 * std::abs(estimate.value) + 1e-6 * unit;
    };
    return settled(delta_, scale / spot) && settled(gamma_, scale / spot / spot) &&
           settled(theta_, scale);
  }

 private:
  Richardson delta_;
  Richardson gamma_;
  Richardson theta_;
};

Result price_on_grids(const Problem& problem, const Accuracy& accuracy) {
  const Terms terms(problem);
  const Timeline timeline = cut_at_dates(terms, early_times(terms));
  Richardson prices;
  GreekSeries greeks;
  Estimate best;
  double work = 0;
  for (int level = 0; level < most_grids; ++level) {
    const int refinement = 1 << level;
    const Valuation valuation = value_on_grid(terms, timeline, refinement);
    prices.add(valuation.today.price);
    greeks.add(valuation.today.greeks);
    work += valuation.work;
    if (!prices.has_bound()) continue;
    best = prices.estimate();
    best.error = widen_for_the_unseen(best, terms, coarsest_points * refinement, accuracy.scale) +
                 valuation.boundary_doubt;
    const bool done =
        best.error <= accuracy.target(best.value) &&
        (!problem.greeks || greeks.is_settled(accuracy.scale, terms.underlying.spot()));
    const bool finer_is_worse =
        rounding_error(best.value, 2.0 * coarsest_points * refinement) >= best.error;
    if (done || finer_is_worse || !(work + 4 * valuation.work <= most_grid_work)) break;
  }
  Result result = bounded_result(best, "extrapolated grid", Evidence::refinement);
  if (problem.greeks) result.greeks = greeks.best();
  return result;
}

}  // namespace

extern const Algorithm extrapolated_grid{.scopes = scopes, .price = price_on_grids};

}  // namespace variate::finite_difference
