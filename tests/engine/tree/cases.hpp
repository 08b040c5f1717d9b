#pragma once

#include <array>
#include <cmath>
#include <string>

#include "support/support.hpp"

namespace variate::testing {

inline constexpr std::array all_lattices{
    Lattice::crr,           Lattice::crr_moments, Lattice::equal_probability, Lattice::tian,
    Lattice::leisen_reimer, Lattice::trinomial,   Lattice::adaptive_mesh};

/// By an algorithm that is not a tree, to well within a tree's error.
inline double true_price(const Request& request) {
  return price(by(request, Automatic{1e-4})).price;
}

/// A year's option at the money.
inline Request usual_option(Right right, const Exercise& exercise = american) {
  return {Vanilla{right, 100, 1, exercise}, {.spot = 100, .rate = 0.05}, BlackScholes{0.3}};
}

/// Chung and Shackleton's (2005) Table 5, by default.
inline Request barrier_option(BarrierType type = BarrierType::up_and_out, double level = 120) {
  return {Barrier{Right::call, 100, 1, type, level},
          {.spot = 100, .rate = std::log(1.1), .yield = std::log(1.05)},
          BlackScholes{0.25}};
}

/// The number with which a warning's advice ends.
inline int advised_steps(const Result& result, const std::string& code) {
  for (const Warning& warning : result.warnings) {
    if (warning.code != code) continue;
    const std::size_t end = warning.message.find_last_of("0123456789");
    return std::stoi(warning.message.substr(warning.message.rfind(' ', end - 1)));
  }
  return 0;
}

}  // namespace variate::testing
