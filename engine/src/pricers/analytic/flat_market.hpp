#pragma once

#include <cmath>

#include "problem/problem.hpp"

namespace variate {

/// The formulas divide by the variance. A volatility this small moves no price by a rounding error.
inline constexpr double least_volatility = 1e-30;

/// The textbook's setting: Black-Scholes with constant parameters and no discrete dividends.
struct FlatMarket {
  double spot;
  double rate;
  double yield;
  double volatility;
  double maturity;

  [[nodiscard]] double carry() const { return (rate - yield) * maturity; }
  [[nodiscard]] double forward() const { return spot * std::exp(carry()); }
  [[nodiscard]] double discount() const { return std::exp(-rate * maturity); }
  [[nodiscard]] double deviation() const { return volatility * std::sqrt(maturity); }
};

/// Whether the problem is in that setting up to its maturity.
bool is_flat(const Problem& problem);

/// With a volatility and a maturity just above 0 in place of 0.
FlatMarket flat_market_of(const Problem& problem);

/// The lower root of ½·variance·λ² + drift·λ = rate, where the drift is that of the log price.
inline double decaying_power(double drift, double variance, double rate) {
  const double root = std::sqrt(drift * drift + 2 * rate * variance);
  // Each form is free of cancellation on its side.
  return drift >= 0 ? -(drift + root) / variance : -2 * rate / (root - drift);
}

/// A put in a flat market.
struct FlatPut : FlatMarket {
  double strike;

  [[nodiscard]] double european_value() const;
  /// Whether waiting always earns at least as much as exercise would.
  [[nodiscard]] bool is_always_held() const { return rate <= 0 && rate <= yield; }
  /// The limit of the exercise boundary at maturity, and its highest point.
  [[nodiscard]] double final_boundary() const {
    return rate > 0 && yield > rate ? strike * rate / yield : strike;
  }
};

/// The problem's vanilla as a put. A call is worth the put that has its spot and strike exchanged,
/// and its rate and yield (McDonald and Schroder 1998).
FlatPut flat_put_of(const Problem& problem);

}  // namespace variate
