#include <array>
#include <utility>

#include "math/richardson.hpp"
#include "pricers/extremes/reflected_walk.hpp"
#include "pricers/extremes/spitzer.hpp"
#include "problem/solution.hpp"
#include "problem/work.hpp"

// `auto`'s value of a discretely observed lookback under a Lévy model. It converges slowly where
// one period's density has a spike that the grid cannot tell from 0.

namespace variate::extremes {
namespace {

Solution solve_on_grids(const Problem& problem, double tolerance) {
  const ExtremeClaim claim = extreme_claim_of(problem, problem.underlying());
  const ReflectedWalk walk(problem);
  const double share = std::clamp(0.1 * tolerance / problem.market.spot, 1e-14, 1e-7);
  const ReflectedWalk::Span span = walk.span_for(share);
  const double fixed_error = share * problem.market.spot;
  const int most_points = WorkBudget::for_automatic().largest_size(
      1, 1 << 20, [&](int points) { return 2 * walk.work_per_point() * points; });
  // Grids too coarse for the whole walk's deviation agree with each other, and are wrong.
  const double deviation =
      std::sqrt(LogReturn(problem.dynamics, problem.maturity()).cumulants()[1]);
  int points = 128;
  while (points <= most_points &&
         !(points * std::min(deviation, 1.0) > 4 * (span.above + span.below)))
    points *= 2;
  if (8 * points > most_points) throw Declined{};

  RichardsonSeries series(4);
  Estimate excess;
  for (;; points *= 2) {
    const Estimate latest = walk.excess(span, points);
    series.add(latest.value);
    if (series.size() < 4) continue;
    // Near a spike convergence is uneven, and one change may be small by chance.
    excess = {series.limit(), fixed_error + latest.error +
                                  std::max(2 * std::abs(series.change_in_limit()),
                                           0.25 * std::abs(series.change_in_limit(1)))};
    if (excess.error <= std::max(tolerance, 2 * fixed_error) || 2 * points > most_points) break;
  }
  return {claim.value(excess), [span, points](const Problem& moved) {
            const ReflectedWalk near(moved);
            const double value = richardson_limit(near.excess(span, points / 2).value,
                                                  near.excess(span, points / 4).value, 4);
            return extreme_claim_of(moved, moved.underlying()).value({value}).value;
          }};
}

Result price_jump_lookback(const Problem& stated, const Accuracy& accuracy) {
  const Problem problem = with_final_price_observed(stated);
  const double discount = problem.underlying().discount(0, problem.maturity());
  const double tolerance = 0.99 * accuracy.target() / discount;
  if (const auto excess = excess_by_spitzer(problem, tolerance);
      excess && excess->error <= tolerance) {
    Solution solution{extreme_claim_of(problem, problem.underlying()).value(*excess), {}};
    // Theta's bump makes the first period unlike the rest, so the Greeks need a grid.
    if (problem.greeks)
      solution.reprice =
          solve_on_grids(problem, std::max(tolerance, 3e-6 * accuracy.scale)).reprice;
    return result_of(problem, solution, "Spitzer's identity");
  }
  return result_of(problem, solve_on_grids(problem, tolerance), "lookback Fourier recursion");
}

constexpr std::array<Scope, 1> jump_scopes{{
    {feature::running_extreme | feature::discrete_monitoring,
     feature::floating_strike | feature::past_extreme | feature::uneven_observations |
         feature::jumps | feature::rate_curve | feature::proportional_dividends},
}};

bool has_jumps(const Problem& problem) { return problem.dynamics.jumps.has_value(); }

}  // namespace

extern const Algorithm jump_lookback{jump_scopes, has_jumps, price_jump_lookback};

}  // namespace variate::extremes
