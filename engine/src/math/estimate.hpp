#pragma once

#include <cmath>

namespace variate {

/// A number, and a bound on its error.
struct Estimate {
  double value = 0;
  double error = 0;
};

inline Estimate operator+(Estimate a, Estimate b) { return {a.value + b.value, a.error + b.error}; }
inline Estimate operator-(Estimate a, Estimate b) { return {a.value - b.value, a.error + b.error}; }
inline Estimate operator*(double factor, Estimate a) {
  return {factor * a.value, std::abs(factor) * a.error};
}

}  // namespace variate
