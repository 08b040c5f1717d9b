#pragma once

#include <vector>

#include "problem/problem.hpp"

namespace variate {

/// Under the "spot" model a dividend takes no more than the price, which lifts the expected price
/// above the forward. This finds by how much under Black-Scholes, to about 1e-11 of the spot.
class FlooredForward {
 public:
  static constexpr double accuracy = 1e-11;

  /// False where two dividends have too little variance between them.
  static bool is_affordable(const Problem& problem);

  explicit FlooredForward(const Problem& problem);

  /// The expected price less Underlying::forward.
  [[nodiscard]] double lift(double time, Side side) const;

 private:
  struct Shortfall {
    double time;
    /// The expected part of the dividend that cannot be paid, in units of today's state.
    double value;
  };

  Underlying underlying_;
  std::vector<Shortfall> shortfalls_;
};

}  // namespace variate
