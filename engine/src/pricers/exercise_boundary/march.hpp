#pragma once

#include "pricers/exercise_boundary/collocation.hpp"
#include "pricers/exercise_boundary/rough_shape.hpp"

namespace variate::boundary {

/// One boundary in the making. Each level depends only on those nearer maturity, so it is solved a
/// panel at a time, with the size of each chosen as an adaptive ODE solver chooses its steps.
class March {
 public:
  /// Keeps a reference to the timeline.
  March(const Timeline& timeline, Edge edge, double tolerance);

  /// Adds a panel, narrowing it and adding quadrature points until it meets the tolerance.
  void advance();

  [[nodiscard]] bool is_done() const { return period_ == timeline_.size(); }
  /// The root time up to which the first period is known.
  [[nodiscard]] double reach() const {
    return is_done() ? root_time(timeline_.front().length) : root_;
  }
  [[nodiscard]] const Boundary& boundary() const& { return boundary_; }
  [[nodiscard]] Boundary boundary() && { return std::move(boundary_); }

 private:
  struct Attempt {
    Panel panel;
    double miss;
    double allowed;
  };

  [[nodiscard]] const Period& period() const { return timeline_[period_]; }
  void begin_period();
  Attempt attempt_panel();
  [[nodiscard]] double next_root() const;
  [[nodiscard]] Coefficients guess(const Panel& panel) const;
  [[nodiscard]] double allowed_miss(double time, double level) const;
  [[nodiscard]] bool falls_too_fast(const Panel& panel) const;
  void accept(const Attempt& attempt);
  void settle_if_perpetual();

  const Timeline& timeline_;
  Edge edge_;
  /// The miss aimed at.
  double aim_;
  /// Raised when the aim proves out of reach, so that the march still ends.
  double least_allowed_ = 0;
  Collocation collocation_;
  RoughShape shape_;
  Boundary boundary_;
  std::size_t period_ = 0;
  /// How much of the period is solved, in root time.
  double root_ = 0;
  /// Where the period's first panel is to end.
  double first_root_ = 0;
  /// The logarithm of the ratio of a later panel's ends.
  double stride_ = 0;
  int rule_ = 0;
};

}  // namespace variate::boundary
