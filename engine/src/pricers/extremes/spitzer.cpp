#include "pricers/extremes/spitzer.hpp"

#include <array>

#include "pricers/analytic/transform/contour.hpp"
#include "problem/extreme.hpp"
#include "problem/periods.hpp"

// With xₙ the expected extreme of today's price and the next n, and aₖ that of today's and the kth
// alone, all over the spot, n·xₙ = Σ aₖ·xₙ₋ₖ. Each aₖ is one European option.

namespace variate::extremes {

std::optional<Estimate> excess_by_spitzer(const Problem& problem, double tolerance) {
  const Underlying underlying = problem.underlying();
  const ExtremeClaim claim = extreme_claim_of(problem, underlying);
  if (problem.dynamics.volatility || claim.level != underlying.spot()) return {};
  const std::vector<Period> periods = periods_of(problem, underlying);
  const Period& period = periods.front();
  const auto is_alike = [&](const Period& other) { return other.is_like(period); };
  if (!std::all_of(periods.begin(), periods.end(), is_alike)) return {};

  const Payoff payoff = Payoff::vanilla(claim.side > 0 ? Right::call : Right::put, 1);
  const double each = 0.01 * tolerance / claim.level;
  std::vector<double> pairs;
  std::vector<double> extremes{1};
  double error = 1e-15 * static_cast<double>(periods.size());
  for (std::size_t count = 1; count <= periods.size(); ++count) {
    const auto steps = static_cast<double>(count);
    const LogReturn log_return(problem.dynamics, steps * period.clock);
    const transform::Distribution distribution = transform::Distribution::of(log_return);
    const transform::Claim option =
        transform::claims_on(payoff, std::array{1.0}, 1, std::exp(steps * period.growth)).front();
    const Estimate value = transform::Contour(distribution, option).value(each);
    pairs.push_back(1 + claim.side * value.value);
    // The derivative of xₙ in aₖ is xₙ₋ₖ/k.
    error += value.error / steps;
    double total = 0;
    for (std::size_t index = 0; index < count; ++index) {
      total += pairs[index] * extremes[count - 1 - index];
    }
    extremes.push_back(total / steps);
  }
  return claim.level *
         Estimate{claim.side * (extremes.back() - 1), error * std::max(extremes.back(), 1.0)};
}

}  // namespace variate::extremes
