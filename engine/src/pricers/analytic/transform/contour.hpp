#pragma once

#include "math/estimate.hpp"
#include "pricers/analytic/transform/claim.hpp"
#include "pricers/analytic/transform/distribution.hpp"

namespace variate::transform {

/// One claim's integral along a path of steep descent.
///
/// The path leaves the real axis where the integrand is least, so that little cancels however far
/// the strike (Lord and Kahl, 2007). It then leans whichever way the integrand falls, which turns a
/// slowly fading oscillation into exponential decay (as in Andersen and Lake, 2018). The exponent
/// must be analytic off the real axis, and must not be nearly periodic.
class Contour {
 public:
  /// Keeps references to both.
  Contour(const Distribution& distribution, const Claim& claim);

  [[nodiscard]] Estimate value(double tolerance) const;
  /// The exponent and then four factors, at one point.
  using Factors = std::function<std::pair<Complex, std::array<Complex, 4>>(Complex)>;
  /// The value with each factor in its integrand, to about eight digits of the integrand's size.
  /// None may grow faster than p².
  [[nodiscard]] std::array<Estimate, 4> values_with(const Factors& factors) const;

 private:
  struct Path {
    std::vector<Complex> corners;
    /// The integral of the integrand's modulus, roughly.
    double mass = 0;
    /// What rounding and stopping at the last corner may cost.
    double error = 0;
  };

  [[nodiscard]] Complex exponent(Complex p) const;
  [[nodiscard]] double find_crossing() const;
  [[nodiscard]] double first_height() const;
  [[nodiscard]] Complex next_corner(Complex corner) const;
  [[nodiscard]] Path trace(const Exponent& factor, double tolerance) const;

  const Distribution& distribution_;
  const Claim& claim_;
  double crossing_;
};

}  // namespace variate::transform
