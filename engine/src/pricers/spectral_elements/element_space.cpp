#include "pricers/spectral_elements/element_space.hpp"

#include <algorithm>
#include <cmath>

namespace variate::spectral {
namespace {

/// Enough to pass the rounding of an edge.
double nudge_at(double x) { return 2e-14 * (1 + std::abs(x)); }

/// A node's place, moved off the edges so that it reads its own side of a jump.
double inner_place(const Element& element, int node) {
  if (node == 0) return element.from + nudge_at(element.from);
  if (node == element.degree) return element.to - nudge_at(element.to);
  return element.from + element.width() * element.shape().nodes[node];
}

double interpolate(const Element& element, const double* values, double x) {
  const Nodal basis = element.shape().basis((x - element.from) / element.width());
  double sum = 0;
  for (int node = 0; node <= element.degree; ++node) sum += basis[node] * values[node];
  return sum;
}

void add_loads(const Element& element, const std::function<double(double)>& function, double from,
               double to, Values& loads) {
  const ReferenceElement& shape = element.shape();
  for (std::size_t point = 0; point < shape.gauss.nodes.size(); ++point) {
    const double x = from + (to - from) * shape.gauss.nodes[point];
    const double load = (to - from) * shape.gauss.weights[point] * function(x);
    const Nodal basis = shape.basis((x - element.from) / element.width());
    for (int node = 0; node <= element.degree; ++node)
      loads[element.first + node] += load * basis[node];
  }
}

}  // namespace

ElementSpace::ElementSpace(const std::vector<Element>& elements, bool may_jump)
    : places_{elements.front().from}, masses_{0} {
  const auto add = [&](Element element) {
    element.first = size() - 1;
    elements_.push_back(element);
    const ReferenceElement& shape = element.shape();
    masses_.back() += element.width() * shape.weights[0];
    for (int node = 1; node <= element.degree; ++node) {
      places_.push_back(element.from + element.width() * shape.nodes[node]);
      masses_.push_back(element.width() * shape.weights[node]);
    }
    places_.back() = element.to;
  };
  for (const Element& element : elements) {
    if (may_jump) add({element.from, element.from, 1});
    add(element);
  }
  if (may_jump) add({places_.back(), places_.back(), 1});
}

const Element& ElementSpace::element_at(double x) const {
  auto found = std::partition_point(elements_.begin(), elements_.end() - 1,
                                    [x](const Element& element) { return element.to < x; });
  if (found->width() == 0) found += found == elements_.begin() ? 1 : -1;
  return *found;
}

double ElementSpace::value_at(const Values& values, double x) const {
  if (x < places_.front()) return values.front();
  if (x > places_.back()) return values.back();
  const Element& element = element_at(x);
  return interpolate(element, &values[element.first], x);
}

Derivatives ElementSpace::derivatives_at(const Values& values, double x) const {
  const Element& element = element_at(x);
  Nodal own{};
  std::copy_n(&values[element.first], element.degree + 1, own.begin());
  const Nodal slopes = element.shape().differentiate(own);
  const Nodal curvatures = element.shape().differentiate(slopes);
  return {interpolate(element, own.data(), x),
          interpolate(element, slopes.data(), x) / element.width(),
          interpolate(element, curvatures.data(), x) / (element.width() * element.width())};
}

Values ElementSpace::project(const std::function<double(double)>& function,
                             std::span<const double> breaks) const {
  Values values(size());
  for (const Element& element : elements_) {
    if (element.width() == 0) continue;
    auto next = std::upper_bound(breaks.begin(), breaks.end(), element.from);
    double from = element.from;
    for (; next != breaks.end() && *next < element.to; from = *next++) {
      add_loads(element, function, from, *next, values);
    }
    if (from > element.from) {
      add_loads(element, function, from, element.to, values);
      continue;
    }
    // The nodes' own rule leaves a polynomial as it is.
    for (int node = 0; node <= element.degree; ++node) {
      values[element.first + node] +=
          element.width() * element.shape().weights[node] * function(inner_place(element, node));
    }
  }
  for (int node = 1; node + 1 < size(); ++node) values[node] /= masses_[node];
  values.front() = function(places_.front() - nudge_at(places_.front()));
  values.back() = function(places_.back() + nudge_at(places_.back()));
  return values;
}

Values ElementSpace::upper_samples(const std::function<double(double)>& function) const {
  Values values(size(), -HUGE_VAL);
  for (const Element& element : elements_) {
    for (int node = 0; node <= element.degree && element.width() > 0; ++node) {
      double& value = values[element.first + node];
      value = std::max(value, function(inner_place(element, node)));
    }
  }
  values.front() = function(places_.front());
  values.back() = function(places_.back());
  return values;
}

}  // namespace variate::spectral
