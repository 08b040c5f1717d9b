#pragma once

#include <span>
#include <vector>

#include "market/underlying.hpp"
#include "math/complex.hpp"
#include "math/estimate.hpp"
#include "problem/problem.hpp"
#include "products/payoff.hpp"

namespace variate::transform {

/// A vanilla or a digital, discounted and written in X = ln(price/forward). It pays
/// asset·e^X + cash where sign·(X − log_strike) > 0.
///
/// With K(p) = ln E[e^(pX)], its value is `residues` plus the integral of
/// e^(K(p) − p·log_strike)·kernel(p)/(2πi) up any path that crosses the real axis once.
struct Claim {
  double sign = 1;
  double log_strike = 0;
  double asset = 0;
  double cash = 0;
  /// The payment at the strike, which is exactly 0 for a vanilla.
  double jump = 0;
  /// The payment's slope in X there.
  double kink = 0;

  /// A strike of 0 or less leaves nothing to integrate.
  [[nodiscard]] bool is_decided() const { return std::isinf(log_strike); }

  [[nodiscard]] Complex kernel(Complex p) const {
    return sign * (kink + jump * (p - 1)) / (p * (p - 1));
  }

  /// What the kernel's poles add for a path that crosses at `abscissa`, given e^K at each.
  [[nodiscard]] double residues(double abscissa, double at_zero = 1, double at_one = 1) const {
    return (sign * (1 - abscissa) > 0 ? asset * at_one : 0) +
           (sign * abscissa < 0 ? cash * at_zero : 0);
  }

  /// The no-arbitrage bounds on the value.
  [[nodiscard]] double least() const;
  [[nodiscard]] double most() const;
  /// Brings a value inside the bounds, and its error down to their width.
  [[nodiscard]] Estimate confine(Estimate estimate) const;

  [[nodiscard]] double size() const { return std::abs(asset) + std::abs(cash); }
};

/// The payoff, at each strike in place of its own, on the price forward·e^X + shift.
std::vector<Claim> claims_on(const Payoff& payoff, std::span<const double> strikes, double discount,
                             double forward, double shift = 0);

/// The same on the underlying's price at maturity. It must have no "spot" dividends.
std::vector<Claim> claims_on(const Payoff& payoff, std::span<const double> strikes,
                             const Underlying& underlying);

/// The undecided claims of lowest and highest strike, at one of which each error is greatest.
std::vector<Claim> outermost(std::span<const Claim> claims);

/// A normal distribution of X, scaled by e^log_weight.
struct NormalPart {
  double log_weight = 0;
  double mean = 0;
  double variance = 0;

  /// Black and Scholes's, which has E[e^X] = 1.
  static NormalPart of_variance(double variance) { return {0, -0.5 * variance, variance}; }

  [[nodiscard]] Complex exponent(Complex p) const {
    return log_weight + p * (mean + 0.5 * variance * p);
  }
  [[nodiscard]] double value(const Claim& claim) const;
  /// The value's derivative in ln F, where F is the forward.
  [[nodiscard]] double forward_slope(const Claim& claim) const;
};

/// A value's derivatives. Each is the value's integral with one more factor in the integrand.
struct Slopes {
  /// F·∂/∂F, whose factor is p.
  double forward = 0;
  /// F²·∂²/∂F², whose factor is p(p − 1).
  double curvature = 0;
  /// In the model's time, with the forward and the discount held.
  double time = 0;
  double volatility = 0;
  /// Whether any of them is uncertain in its fourth digit.
  bool rough = false;

  void add(double weight, const Slopes& other) {
    forward += weight * other.forward;
    curvature += weight * other.curvature;
    time += weight * other.time;
    volatility += weight * other.volatility;
    rough |= other.rough;
  }
};

struct Valuation {
  Estimate value;
  /// Left at 0 unless they were asked for.
  Slopes slopes{};
};

/// Leaves out those that the slopes do not settle.
Greeks greeks_from(const Problem& problem, const Underlying& underlying, double value,
                   const Slopes& slopes);

}  // namespace variate::transform
