#pragma once

#include "market/underlying.hpp"
#include "math/estimate.hpp"
#include "problem/problem.hpp"
#include "products/payoff.hpp"

namespace variate {

/// The Black-Scholes value at one date of a payoff at maturity, as a function of the underlying's
/// state. It allows for curves and dividends, but not for "spot" dividends still to come.
class EuropeanValue {
 public:
  /// Keeps a reference to the payoff.
  EuropeanValue(const Payoff& payoff, const Underlying& underlying, const TermStructure& variance,
                double time);

  /// A closed form, or for a formula a quadrature that costs about a thousand times as much.
  [[nodiscard]] double operator()(double state) const { return estimate(state).value; }
  [[nodiscard]] Estimate estimate(double state) const;

 private:
  [[nodiscard]] Estimate integrate_formula(double forward) const;

  const Payoff& payoff_;
  double discount_;
  /// The expected lognormal part of the final price, for each unit of state.
  double growth_;
  /// The certain part of the final price.
  double shift_;
  double deviation_;
  /// The relative error of a discounted forward.
  double rounding_;
};

/// Today's value of a vanilla, digital or formula under Black-Scholes, with exercise at maturity
/// only and no "spot" dividends.
Estimate black_scholes_value(const Problem& problem);

/// The price at maturity, seen from today: a lognormal amount plus a certain shift.
struct TerminalDistribution {
  double forward;
  double deviation;
  double shift;
};

TerminalDistribution terminal_distribution(const Underlying& underlying,
                                           const TermStructure& variance);

}  // namespace variate
