#pragma once

#include <functional>
#include <span>
#include <vector>

#include "math/polynomial.hpp"
#include "pricers/spectral_elements/reference_element.hpp"

namespace variate::spectral {

/// A function's values at the nodes.
using Values = std::vector<double>;

struct Element {
  double from;
  double to;
  int degree;
  /// Its first node, which is the last of the element before.
  int first = 0;

  [[nodiscard]] double width() const { return to - from; }
  [[nodiscard]] const ReferenceElement& shape() const {
    return ReferenceElement::of_degree(degree);
  }
};

/// Piecewise polynomials, level beyond the two ends.
///
/// Where they may jump, each edge holds a linear element of no width. The same formulas then give
/// the discontinuous Galerkin method, and the end nodes stand for what lies outside.
class ElementSpace {
 public:
  /// The elements must be in order and touch.
  ElementSpace(const std::vector<Element>& elements, bool may_jump);

  [[nodiscard]] const std::vector<Element>& elements() const { return elements_; }
  [[nodiscard]] int size() const { return static_cast<int>(places_.size()); }
  [[nodiscard]] const std::vector<double>& places() const { return places_; }
  /// The diagonal mass matrix: each node's Gauss-Lobatto weight.
  [[nodiscard]] const std::vector<double>& masses() const { return masses_; }

  /// The one of some width that holds x, or is nearest.
  [[nodiscard]] const Element& element_at(double x) const;
  [[nodiscard]] double value_at(const Values& values, double x) const;
  /// For an x between the ends.
  [[nodiscard]] Derivatives derivatives_at(const Values& values, double x) const;

  /// The values that have the function's integrals against the basis. It may jump at the edges,
  /// and must be smooth between them and the increasing `breaks`.
  [[nodiscard]] Values project(const std::function<double(double)>& function,
                               std::span<const double> breaks) const;
  /// The function at each node. Where it jumps at a node that elements share, the larger side.
  [[nodiscard]] Values upper_samples(const std::function<double(double)>& function) const;

 private:
  std::vector<Element> elements_;
  std::vector<double> places_;
  std::vector<double> masses_;
};

}  // namespace variate::spectral
