#pragma once

#include "math/estimate.hpp"
#include "problem/problem.hpp"

namespace variate {

/// A lookback pays what it has locked in, and the distance by which the prices still to be observed
/// pass `level`.
struct ExtremeClaim {
  /// +1 for the highest price, and −1 for the lowest.
  double side;
  /// The furthest of the spot, the extreme so far and a fixed strike.
  double level;
  /// What the extreme is compared with: the fixed strike, or the expected final price.
  double reference;
  double discount;

  /// From the mean distance by which the extreme passes the level.
  [[nodiscard]] Estimate value(Estimate excess) const {
    const double rounding = level == reference ? 0 : 4e-15 * (level + std::abs(reference));
    return discount * (excess + Estimate{side * (level - reference), rounding});
  }
};

/// A floating strike pays nothing where the final price is beyond the extreme, just as if that
/// price had been observed. Only then is the payoff linear.
inline Problem with_final_price_observed(Problem problem) {
  std::vector<double>& dates = problem.product.observations;
  if (problem.product.floating_strike && !dates.empty() &&
      dates.back() < problem.maturity() - same_date) {
    dates.push_back(problem.maturity());
  }
  return problem;
}

/// A floating strike's reference is the forward, which ignores a floor under "spot" dividends.
inline ExtremeClaim extreme_claim_of(const Problem& problem, const Underlying& underlying) {
  const Product& product = problem.product;
  const double side = product.extreme == RunningExtreme::highest ? 1 : -1;
  const auto further = [side](double a, double b) { return side * a > side * b ? a : b; };
  const double so_far =
      further(underlying.spot(), product.past_extreme.value_or(underlying.spot()));
  const double discount = underlying.discount(0, product.maturity);
  if (product.floating_strike)
    return {side, so_far, underlying.forward(product.maturity), discount};
  return {side, further(so_far, product.payoff.strike()), product.payoff.strike(), discount};
}

}  // namespace variate
