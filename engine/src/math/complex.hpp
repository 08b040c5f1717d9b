#pragma once

#include <cmath>

namespace variate {

/// Stands in for std::complex, whose products and quotients are library calls that look for
/// infinities. Moduli must stay between 1e-150 and 1e150 wherever they are squared.
struct Complex {
  constexpr Complex(double real = 0, double imaginary = 0) : re(real), im(imaginary) {}

  double re;
  double im;

  friend constexpr Complex operator-(Complex a) { return {-a.re, -a.im}; }
  friend constexpr Complex operator+(Complex a, Complex b) { return {a.re + b.re, a.im + b.im}; }
  friend constexpr Complex operator-(Complex a, Complex b) { return {a.re - b.re, a.im - b.im}; }
  friend constexpr Complex operator*(double a, Complex b) { return {a * b.re, a * b.im}; }
  friend constexpr Complex operator*(Complex a, double b) { return b * a; }
  friend constexpr Complex operator*(Complex a, Complex b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend constexpr Complex operator/(Complex a, double b) { return {a.re / b, a.im / b}; }
  friend constexpr Complex operator/(Complex a, Complex b) { return a * conj(b) / norm(b); }
  constexpr Complex& operator+=(Complex other) { return *this = *this + other; }
  constexpr Complex& operator-=(Complex other) { return *this = *this - other; }
  constexpr Complex& operator*=(Complex other) { return *this = *this * other; }

  friend constexpr Complex conj(Complex z) { return {z.re, -z.im}; }
  friend constexpr Complex times_i(Complex z) { return {-z.im, z.re}; }
  /// The squared modulus.
  friend constexpr double norm(Complex z) { return z.re * z.re + z.im * z.im; }
  friend double abs(Complex z) { return std::sqrt(norm(z)); }

  friend Complex exp(Complex z) {
    const double modulus = std::exp(z.re);
    if (modulus == 0) return {};
    return {modulus * std::cos(z.im), modulus * std::sin(z.im)};
  }

  /// e^z − 1, accurate near 0.
  friend Complex expm1(Complex z) {
    if (norm(z) > 0.25) return exp(z) - 1;
    const double growth = std::expm1(z.re);
    const double sine = std::sin(0.5 * z.im);
    const double versine = 2 * sine * sine;
    return {growth - versine * (1 + growth), (1 + growth) * 2 * sine * std::cos(0.5 * z.im)};
  }

  /// (e^z − 1)/z, which is 1 at 0.
  friend Complex exprel(Complex z) { return norm(z) < 1e-18 ? 1 + 0.5 * z : expm1(z) / z; }

  /// The principal branch, as for log1p and sqrt.
  friend Complex log(Complex z) { return {0.5 * std::log(norm(z)), std::atan2(z.im, z.re)}; }

  /// ln(1 + z), accurate near 0.
  friend Complex log1p(Complex z) {
    if (norm(z) > 0.25) return log(1 + z);
    return {0.5 * std::log1p(2 * z.re + norm(z)), std::atan2(z.im, 1 + z.re)};
  }

  friend Complex sqrt(Complex z) {
    const double larger = std::sqrt(0.5 * (abs(z) + std::abs(z.re)));
    if (larger == 0) return {};
    const double smaller = 0.5 * z.im / larger;
    if (z.re >= 0) return {larger, smaller};
    return {std::abs(smaller), std::copysign(larger, z.im)};
  }
};

/// e^(i·angle).
inline Complex unit_phase(double angle) { return {std::cos(angle), std::sin(angle)}; }

}  // namespace variate
