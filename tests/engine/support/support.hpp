#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>

#include "variate/variate.hpp"

/// Fails on NaN too.
#define CHECK_NEAR(actual, expected, tolerance)                        \
  do {                                                                 \
    const double actual_value = (actual);                              \
    const double expected_value = (expected);                          \
    INFO(#actual, " is ", actual_value, ", against ", expected_value); \
    CHECK_LE(std::abs(actual_value - expected_value), (tolerance));    \
  } while (false)

namespace variate::testing {

inline const Exercise american{ExerciseStyle::american};

/// Hull's Example 17.1.
inline Request hull_put(const Method& method = Automatic{}) {
  return {Vanilla{Right::put, 50, 5.0 / 12, american},
          {.spot = 50, .rate = 0.1},
          BlackScholes{0.4},
          method};
}
inline constexpr double hull_put_value = 4.2842157;

inline Request by(Request request, const Method& method) {
  request.method = method;
  return request;
}

/// The field that price() complains of, or nothing.
inline std::string refused_field(const Request& request) {
  try {
    price(request);
  } catch (const InputError& error) {
    return error.field();
  }
  return "";
}

inline bool warns(const Result& result, const std::string& code) {
  return std::any_of(result.warnings.begin(), result.warnings.end(),
                     [&](const Warning& warning) { return warning.code == code; });
}

/// SplitMix64: the same cases on every platform, which <random>'s distributions do not promise.
class Draws {
 public:
  explicit Draws(std::uint64_t seed) : state_(seed) {}

  double uniform(double low, double high) {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    return low + (high - low) * static_cast<double>((bits ^ (bits >> 31)) >> 11) * 0x1p-53;
  }
  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }
  int whole(int low, int high) { return low + static_cast<int>(uniform(0, high - low + 1)); }
  Right right() { return whole(0, 1) == 0 ? Right::call : Right::put; }

 private:
  std::uint64_t state_;
};

}  // namespace variate::testing
