#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "math/polynomial.hpp"

// From values at increasing nodes to a function, and back.

namespace variate::finite_difference {

using Numbers = std::span<const double>;

inline constexpr int widest_stencil = 6;

struct GaussPoint {
  double place;
  double weight;
};
/// Three-point Gauss-Legendre on (0, 1).
inline constexpr std::array<GaussPoint, 3> gauss_points{
    {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};

/// The j with nodes[j] ≤ x < nodes[j+1], or the nearest cell.
int cell_of(Numbers nodes, double x);

/// The polynomial through the `count` nodes nearest to x, up to `widest_stencil` of them.
Derivatives fit_polynomial(Numbers nodes, Numbers values, double x, int count);

/// Cubic between the nodes, and linear beyond them.
double interpolate(Numbers nodes, Numbers values, double x);

/// Replaces the values within two cells of a break, or all of them, by averages of the function.
///
/// A kink or jump sampled at the nodes leaves an error that depends on where in its cell it falls,
/// and so spoils convergence. The weights here are those of cubic interpolation, whose first three
/// moments vanish: smooth stretches change only at fourth order (Kreiss, Thomée and Widlund, 1970).
void smooth(Numbers nodes, const std::function<double(double)>& function,
            const std::vector<double>& breaks, bool everywhere, std::span<double> values);

}  // namespace variate::finite_difference
