#pragma once

#include <numbers>

#include "pricers/exercise_boundary/periods.hpp"

namespace variate::boundary {

/// Roughly how far a boundary has moved a given time before maturity, as a start for Newton's
/// method: the short-time expansions of Evans, Kuske and Keller (2002), blended, and bent to level
/// off at the perpetual boundary.
class InitialGuess {
 public:
  InitialGuess(const Period& period, Edge edge)
      : period_(period), edge_(edge), start_(period.level_at_maturity(edge)) {
    const std::optional<double> perpetual = period.perpetual_level(edge);
    if (perpetual && *perpetual != start_) inverse_range_ = 1 / (*perpetual - start_);
  }

  [[nodiscard]] double operator()(double time) const {
    // In deviations, for a boundary that starts where exercise earns nothing.
    constexpr double smooth_start = 0.6388;
    const double deviation = std::sqrt(period_.variance * time);
    double move = smooth_start * deviation;
    if (edge_ == Edge::upper) {
      const double income = std::max(period_.rate - period_.yield, 0.0) +
                            std::max(period_.yield, 0.0) * std::min(deviation, 1.0);
      const double ratio = deviation / (income * time);
      const double depth = std::sqrt(std::log(2.5 + ratio * ratio / (8 * std::numbers::pi)));
      move = -std::max(move, deviation * (depth + 0.5 * deviation) + start_);
    }
    return move / std::sqrt(1 + move * move * inverse_range_ * inverse_range_);
  }

 private:
  Period period_;
  Edge edge_;
  double start_;
  double inverse_range_ = 0;
};

}  // namespace variate::boundary
