#pragma once

#include <vector>

#include "problem/problem.hpp"

namespace variate::deterministic {

/// The time between two neighbouring dates of the schedule. In it each asset's price is one
/// exponential, so it moves smoothly and one way.
struct Segment {
  double from;
  double to;
};

/// The price, or a basket's combination of prices, when each follows its forward.
class ForwardPath {
 public:
  explicit ForwardPath(const Problem& problem);

  [[nodiscard]] bool has_one_asset() const { return assets_.size() == 1; }
  [[nodiscard]] double discount(double time) const { return assets_[0].discount(0, time); }
  [[nodiscard]] double at(double time, Side side = Side::after) const;
  /// After any dividend at the segment's start, and before any at its end.
  [[nodiscard]] double within(Segment segment, double time) const {
    return at(time, time - segment.from < segment.to - time ? Side::after : Side::before);
  }

  /// From today to maturity.
  [[nodiscard]] const std::vector<Segment>& segments() const { return segments_; }
  /// The level must be between the prices at the segment's ends.
  [[nodiscard]] double time_of(double level, Segment segment) const;

  struct Extremes {
    double lowest;
    double highest;
  };
  /// Of one asset, over every moment from today to maturity.
  [[nodiscard]] Extremes extremes() const;

 private:
  std::vector<Underlying> assets_;
  Combination combination_;
  std::vector<Segment> segments_;
};

}  // namespace variate::deterministic
