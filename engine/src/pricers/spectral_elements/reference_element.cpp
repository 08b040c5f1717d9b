#include "pricers/spectral_elements/reference_element.hpp"

#include <cmath>
#include <numbers>

namespace variate::spectral {
namespace {

/// P(n)(2t − 1), for each n under `count`.
Modal legendre(double t, int count) {
  const double x = 2 * t - 1;
  Modal values{1, x};
  for (int n = 2; n < count; ++n) {
    values[n] = ((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n;
  }
  return values;
}

double sum_of_modes(const Modal& first, const Modal& second, int count) {
  double sum = 0;
  for (int n = 0; n < count; ++n) sum += first[n] * second[n];
  return sum;
}

QuadratureRule unit_gauss_rule(int points) {
  QuadratureRule rule = gauss_legendre(points);
  for (double& node : rule.nodes) node = 0.5 * (1 + node);
  for (double& weight : rule.weights) weight *= 0.5;
  return rule;
}

void place_nodes(ReferenceElement& element) {
  const int degree = element.degree;
  for (int i = 0; i <= degree; ++i) {
    double t = 0.5 - 0.5 * std::cos(std::numbers::pi * i / degree);
    Modal values{};
    // Newton's method on (1 − x²)·P′(degree).
    for (int iteration = 0; iteration < 8; ++iteration) {
      values = legendre(t, degree + 1);
      t -= 0.5 * ((2 * t - 1) * values[degree] - values[degree - 1]) /
           ((degree + 1) * values[degree]);
    }
    element.nodes[i] = t;
    element.top_mode[i] = values[degree];
    element.barycentric[i] = 1 / values[degree];
    element.weights[i] = 1 / (degree * (degree + 1) * values[degree] * values[degree]);
  }
}

void find_slopes(ReferenceElement& element) {
  const int degree = element.degree;
  element.slopes.resize(degree + 1);
  element.slope_modes.resize(degree + 1);
  for (int i = 0; i <= degree; ++i) {
    Nodal& row = element.slopes[i];
    for (int j = 0; j <= degree; ++j) {
      if (j == i) continue;
      row[j] = element.top_mode[i] / element.top_mode[j] / (element.nodes[i] - element.nodes[j]);
      row[i] -= row[j];
    }
    const Modal modes = legendre(element.nodes[i], degree);
    for (int j = 0; j <= degree; ++j) {
      for (int n = 0; n < degree; ++n) {
        element.slope_modes[j][n] += (2 * n + 1) * element.weights[i] * row[j] * modes[n];
      }
    }
  }
}

void find_correlations(ReferenceElement& element) {
  const int degree = element.degree;
  const std::size_t size = degree + 1;
  element.correlation_modes.resize(size * size);
  const QuadratureRule shifts = unit_gauss_rule(2 * degree);
  for (int shift = 0; shift < 2 * degree; ++shift) {
    const double z = shifts.nodes[shift];
    std::vector<double> correlations(size * size);
    for (std::size_t point = 0; point < size; ++point) {
      const double s = (1 - z) * element.nodes[point];
      const Nodal here = element.slope_moments(legendre(s, degree));
      const Nodal there = element.slope_moments(legendre(s + z, degree));
      for (std::size_t pair = 0; pair < size * size; ++pair) {
        correlations[pair] +=
            (1 - z) * element.weights[point] * here[pair / size] * there[pair % size];
      }
    }
    const Modal modes = legendre(z, 2 * degree);
    for (std::size_t pair = 0; pair < size * size; ++pair) {
      for (int n = 0; n < 2 * degree; ++n) {
        element.correlation_modes[pair][n] +=
            (2 * n + 1) * shifts.weights[shift] * correlations[pair] * modes[n];
      }
    }
  }
}

}  // namespace

const ReferenceElement& ReferenceElement::of_degree(int degree) {
  thread_local std::array<ReferenceElement, highest_degree + 1> elements;
  ReferenceElement& element = elements[degree];
  if (element.degree == 0) {
    element.degree = degree;
    element.gauss = unit_gauss_rule(degree + 2);
    place_nodes(element);
    find_slopes(element);
    find_correlations(element);
  }
  return element;
}

Nodal ReferenceElement::basis(double t) const {
  Nodal values{};
  double sum = 0;
  for (int i = 0; i <= degree; ++i) {
    const double gap = t - nodes[i];
    values[i] = barycentric[i] / (gap == 0 ? 1e-100 : gap);
    sum += values[i];
  }
  for (int i = 0; i <= degree; ++i) values[i] /= sum;
  return values;
}

Nodal ReferenceElement::differentiate(const Nodal& values) const {
  Nodal result{};
  for (int i = 0; i <= degree; ++i) {
    for (int j = 0; j <= degree; ++j) result[i] += slopes[i][j] * (values[j] - values[i]);
  }
  return result;
}

Nodal ReferenceElement::slope_moments(const Modal& moments) const {
  Nodal result{};
  for (int i = 0; i <= degree; ++i) result[i] = sum_of_modes(slope_modes[i], moments, degree);
  return result;
}

std::vector<Nodal> ReferenceElement::self_interaction(const Modal& moments) const {
  std::vector<Nodal> result(degree + 1);
  for (int i = 0; i <= degree; ++i) {
    for (int j = 0; j <= degree; ++j) {
      result[i][j] = sum_of_modes(correlation_modes[i * (degree + 1) + j], moments, 2 * degree);
    }
  }
  return result;
}

// They are modified spherical Bessel functions of x = rate/2, whose recurrence is stable upward
// only while n² is under a few times x.
Modal exponential_moments(double rate, int count) {
  if (rate == 0) return {1};
  Modal moments{-std::expm1(-rate) / rate};
  const double x = rate / 2;
  if (4 * x > count * count) {
    moments[1] = moments[0] / x - (1 + std::exp(-rate)) / rate;
    for (int n = 1; n + 1 < count; ++n)
      moments[n + 1] = moments[n - 1] + (2 * n + 1) / x * moments[n];
    return moments;
  }
  double ratio = 0;
  for (int n = static_cast<int>(std::sqrt(count * count + 40 * x)) + 6; n > 0; --n) {
    ratio = x / (2 * n + 1 + x * ratio);
    if (n < count) moments[n] = -ratio;
  }
  for (int n = 1; n < count; ++n) moments[n] *= moments[n - 1];
  return moments;
}

}  // namespace variate::spectral
