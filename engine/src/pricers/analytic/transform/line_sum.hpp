#pragma once

#include <span>
#include <vector>

#include "pricers/analytic/transform/claim.hpp"
#include "pricers/analytic/transform/distribution.hpp"

// The trapezoid rule up the line Re p = abscissa, and the two errors that it makes.

namespace variate::transform {

/// Adds to each undecided claim's total its share of the integral from the nodes
/// p = start + i·j·spacing and their mirror images. `values` holds e^K(p) times the rule's weight.
void add_line_sums(std::span<const Complex> values, Complex start, double spacing,
                   std::span<const Claim> claims, std::span<double> totals);

/// Bounds what is lost by stopping at a node `top`.
class CutOff {
 public:
  /// `log_modulus` bounds ln |e^K| from each point upward.
  CutOff(const std::function<double(Complex)>& log_modulus, Complex top, bool has_jumps);

  [[nodiscard]] double error(const Claim& claim) const;

 private:
  double abscissa_;
  double of_kink_;
  double of_jump_ = 0;
};

/// Bounds what is added by the spacing. By Poisson's formula the rule gives the true integral plus
/// its images at log strikes a whole number of periods, 2π/spacing, away. An image is the residues
/// of the poles on its side, and a far option that Chernoff's inequality bounds by a moment.
class Aliasing {
 public:
  /// `control` is the exponent of what is subtracted from the distribution, or empty.
  Aliasing(const Distribution& distribution, const Exponent& control);

  [[nodiscard]] double error(const Claim& claim, double abscissa, double period) const;
  /// A period that brings the far options' share under `tolerance`.
  [[nodiscard]] double period_for(const Claim& claim, double abscissa, double tolerance) const;

 private:
  struct Moment {
    double power;
    double logarithm;
  };

  /// Below 0, and above 1.
  std::array<std::vector<Moment>, 2> moments_;
  /// The share of each pole's residue that the control leaves.
  std::array<double, 2> uncancelled_{1, 1};
};

}  // namespace variate::transform
