#pragma once

#include "pricers/exercise_boundary/collocation.hpp"
#include "pricers/exercise_boundary/initial_guess.hpp"

namespace variate::boundary {

/// Solves one boundary. Each level depends only on those nearer maturity, so it is solved a
/// panel at a time, with the size of each chosen as an adaptive ODE solver chooses its steps.
class March {
 public:
  /// Keeps a reference to the periods.
  March(const Periods& periods, Edge edge, double tolerance);

  /// Adds a panel, narrowing it and adding quadrature points until it meets the tolerance.
  void advance();

  [[nodiscard]] bool is_done() const { return period_ == periods_.size(); }
  /// The root time up to which the first period is known.
  [[nodiscard]] double reach() const {
    return is_done() ? root_time(periods_.front().length) : root_;
  }
  [[nodiscard]] const Boundary& boundary() const& { return boundary_; }
  [[nodiscard]] Boundary boundary() && { return std::move(boundary_); }

 private:
  struct Attempt {
    Panel panel;
    double residual;
    double allowed;
  };

  [[nodiscard]] const Period& period() const { return periods_[period_]; }
  void begin_period();
  Attempt attempt_panel();
  [[nodiscard]] double next_root() const;
  [[nodiscard]] Coefficients guess(const Panel& panel) const;
  [[nodiscard]] double allowed_residual(double time, double level) const;
  [[nodiscard]] bool falls_too_fast(const Panel& panel) const;
  void accept(const Attempt& attempt);
  void stop_if_near_perpetual();

  const Periods& periods_;
  Edge edge_;
  /// The residual aimed at.
  double target_;
  /// Raised when the target proves out of reach, so that the march still ends.
  double least_allowed_ = 0;
  Collocation collocation_;
  InitialGuess initial_guess_;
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
