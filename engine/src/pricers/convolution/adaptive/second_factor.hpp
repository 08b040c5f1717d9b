#pragma once

#include <memory>
#include <span>
#include <vector>

#include "pricers/convolution/returns.hpp"

// Where returns are not independent, they depend on one more variable: the variance, or under
// "spot" dividends the price itself. The nested sum then has one distribution for each of a few
// values of it, and at each frequency a period mixes those distributions' transforms.
//
// A fixed strike's recursion runs back in time, and its distributions are conditional on the
// factor. A floating strike's runs forward by the transposed steps, and they are joint with it.

namespace variate::convolution {

/// One frequency's transform at each value of the factor.
using Column = std::span<Complex>;

class SecondFactor {
 public:
  SecondFactor() = default;
  SecondFactor(const SecondFactor&) = delete;
  SecondFactor& operator=(const SecondFactor&) = delete;
  virtual ~SecondFactor() = default;

  [[nodiscard]] virtual const std::vector<double>& values() const = 0;
  /// The weights that interpolate at today's value, one for each of the factor's.
  [[nodiscard]] virtual std::vector<double> today() const = 0;
  /// Multiplies by U to the `power`, and takes the expectation over `clock`, but for the part of U
  /// that is independent of the factor. Calls with the same `term` have the same power.
  virtual void diffuse(Column column, int term, Complex power, double clock) = 0;
  /// The same for a "spot" dividend. `fall` is its share of the forward without dividends.
  virtual void pay(Column /*column*/, Complex /*power*/, double /*fall*/) {}
};

/// What a factor's grid must cover. It is held fixed while the inputs are bumped.
struct FactorSpan {
  Range values;
  /// The variance's nodes are even below this, and spread out above it.
  double unit = 0;
  /// The most by which one dividend's fall may lower the logarithm of the price.
  double deepest_fall = 0;
};

/// Heston's variance. What the span leaves out is worth under `chance` of the price.
FactorSpan variance_span(const Problem& problem, double chance);
/// `nodes` must be even.
std::unique_ptr<SecondFactor> variance_factor(const Problem& problem, FactorSpan span, int nodes);

/// The logarithm of the price over its forward without dividends. Adds to `sum_range` what the
/// dividends can do to the nested sum.
FactorSpan price_span(const Problem& problem, double chance, Range& sum_range);
std::unique_ptr<SecondFactor> price_factor(FactorSpan span, int nodes, bool is_forward);

}  // namespace variate::convolution
