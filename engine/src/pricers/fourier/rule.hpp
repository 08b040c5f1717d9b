#pragma once

#include <numbers>
#include <span>

#include "pricers/analytic/transform/line_sum.hpp"
#include "pricers/fourier/proxy.hpp"

namespace variate::fourier {

/// Carr and Madan's nodes and weights. Their frequency v is the point p = damping + 1 + iv.
struct Rule {
  int points;
  double spacing;
  double damping;
  Quadrature quadrature;

  [[nodiscard]] double abscissa() const { return damping + 1; }
  [[nodiscard]] Complex node(int index) const { return {abscissa(), index * spacing}; }
  [[nodiscard]] double weight(int index) const {
    if (quadrature == Quadrature::trapezoid) return index == 0 ? 0.5 : 1;
    return (index == 0 ? 1 : 2 + 2 * (index % 2)) / 3.0;
  }
  /// The distance in log strike to the nearest alias. Simpson's rule mixes in the trapezoid rule at
  /// twice the spacing.
  [[nodiscard]] double period() const {
    return (quadrature == Quadrature::trapezoid ? 2 : 1) * std::numbers::pi / spacing;
  }
};

/// Bounds on a rule's errors in a claim's value: aliasing, truncation (the cut-off) and rounding.
class RuleErrors {
 public:
  /// Keeps references to both. The proxy may be null.
  RuleErrors(const transform::Distribution& distribution, const MertonProxy* proxy);

  [[nodiscard]] double aliasing(const Rule& rule, const transform::Claim& claim) const {
    return aliasing_.error(claim, rule.abscissa(), rule.period());
  }
  [[nodiscard]] double cut_off(const Rule& rule, const transform::Claim& claim) const;
  [[nodiscard]] double rounding(const Rule& rule, const transform::Claim& claim) const;

  [[nodiscard]] RuleErrors without_proxy() const { return {distribution_, nullptr}; }

  /// Bounds ln |e^K| for the model and for the proxy, at p and straight above.
  [[nodiscard]] double envelope(Complex p) const;

 private:
  const transform::Distribution& distribution_;
  const MertonProxy* proxy_;
  transform::Aliasing aliasing_;
};

/// What an error in the claim's value is measured against.
inline double scale_of(const transform::Claim& claim) {
  return claim.asset == 0 ? claim.size() : std::max(std::abs(claim.asset), claim.least());
}

/// The method's rule, with any damping or spacing not given chosen to suit these claims. The choice
/// must serve the plain trapezoid rule at the usual size or more, so that a control, Simpson's rule
/// or fewer points shows its own effect. It must serve the control too, whose tails may be heavier.
Rule choose_rule(const Fft& method, const transform::Distribution& distribution,
                 const RuleErrors& controlled, std::span<const transform::Claim> claims);

}  // namespace variate::fourier
