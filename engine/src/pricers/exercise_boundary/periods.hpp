#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "problem/problem.hpp"

// Everything here is a put struck at 1, prices are logarithms, and time runs back from maturity.

namespace variate::boundary {

/// Integrals of the rate, the yield and the variance over some time.
struct Integrals {
  double rate = 0;
  double yield = 0;
  double variance = 0;

  Integrals operator+(const Integrals& other) const {
    return {rate + other.rate, yield + other.yield, variance + other.variance};
  }
};

/// A put is exercised under its upper boundary. If yield < rate < 0 it also has a lower one.
enum class Edge { upper, lower };

/// A time over which the parameters are constant.
struct Period {
  double length;
  double rate;
  double yield;
  double variance;

  [[nodiscard]] Integrals over(double time) const {
    return {rate * time, yield * time, variance * time};
  }
  [[nodiscard]] double drift() const { return rate - yield - 0.5 * variance; }
  /// The rate at which the present value of reaching a fixed price decays.
  [[nodiscard]] double decay() const { return rate + 0.5 * drift() * drift() / variance; }
  [[nodiscard]] bool has_two_boundaries() const { return yield < rate && rate < 0; }
  [[nodiscard]] bool has_one_boundary() const { return rate > 0 || (rate == 0 && yield < 0); }
  /// What having exercised earns in a year, at a given level.
  [[nodiscard]] double income(double level) const { return rate - yield * std::exp(level); }
  [[nodiscard]] double most_income() const { return rate - std::min(yield, 0.0); }

  /// Where a boundary is at maturity.
  [[nodiscard]] double level_at_maturity(Edge edge) const {
    return edge == Edge::lower || yield > rate ? std::log(rate / yield) : 0;
  }
  /// Where a boundary starts in this period, given where it ended in the one nearer maturity. It
  /// falls at once to where exercise stops earning, if that is now lower.
  [[nodiscard]] double level_after(double level, Edge edge) const {
    return std::min(level, level_at_maturity(edge));
  }
  /// Where a boundary would end up if the period went on for ever.
  [[nodiscard]] std::optional<double> perpetual_level(Edge edge) const;
};

/// The first period ends at maturity, and the last starts today.
using Periods = std::vector<Period>;

/// For a call the rate and the yield are exchanged (McDonald and Schroder 1998).
Periods put_periods(const Problem& problem);

}  // namespace variate::boundary
