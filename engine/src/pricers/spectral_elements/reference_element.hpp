#pragma once

#include <array>
#include <vector>

#include "math/quadrature.hpp"

namespace variate::spectral {

inline constexpr int highest_degree = 14;
/// One number for each node of an element.
using Nodal = std::array<double, highest_degree + 1>;
/// One number for each Legendre polynomial, up to twice the degree.
using Modal = std::array<double, 2 * highest_degree>;

/// The Lagrange polynomials l(i) of one degree on the Gauss-Lobatto nodes of (0, 1), with the
/// integrals of them that the generator needs.
struct ReferenceElement {
  /// Built once for each degree.
  static const ReferenceElement& of_degree(int degree);

  [[nodiscard]] Nodal basis(double t) const;
  /// The slopes at the nodes of the polynomial with these values.
  [[nodiscard]] Nodal differentiate(const Nodal& values) const;

  /// ∫ k(t)·l′(i)(t) dt, from the Legendre moments of k.
  [[nodiscard]] Nodal slope_moments(const Modal& moments) const;
  /// ∫∫ k(t − s)·l′(i)(s)·l′(j)(t) over s < t, from the same.
  [[nodiscard]] std::vector<Nodal> self_interaction(const Modal& moments) const;

  int degree = 0;
  Nodal nodes{};
  Nodal weights{};
  Nodal barycentric{};
  /// The highest Legendre polynomial at the nodes.
  Nodal top_mode{};
  /// slopes[i][j] is l′(j) at node i.
  std::vector<Nodal> slopes;
  /// Gauss's rule on (0, 1), of `degree` + 2 points.
  QuadratureRule gauss;
  /// The Legendre coefficients of each l′(i).
  std::vector<Modal> slope_modes;
  /// The Legendre coefficients in z of ∫ l′(i)(s)·l′(j)(s + z) ds, at i·(degree + 1) + j.
  std::vector<Modal> correlation_modes;
};

/// ∫ e^(−rate·t)·P(n)(2t − 1) dt over (0, 1), for each n under `count`.
Modal exponential_moments(double rate, int count);

}  // namespace variate::spectral
