#pragma once

#include "models/log_return.hpp"
#include "pricers/analytic/transform/moments.hpp"
#include "pricers/spectral_elements/state_map.hpp"

namespace variate::spectral {

/// A date on which the value has a kink or a jump at some place.
struct Hazard {
  double time;
  /// To that place from the peak of the price's distribution on that date.
  double offset;
  bool may_jump;

  [[nodiscard]] double gap() const { return std::abs(offset); }
};

/// What a mesh must know of a problem: how far the price goes, how smooth its distribution is, and
/// where the value is not smooth. All places are in the StateMap's x.
class Landscape {
 public:
  /// Paths that pass the ends are worth under a tenth of `tolerance`. Throws Declined if no such
  /// ends exist.
  Landscape(const Problem& problem, double tolerance);

  /// The width of element that resolves the distribution over this time. A pure jump model's may
  /// have a spike, which makes it all but 0.
  [[nodiscard]] double smooth_width(double time) const;
  /// The share of that distribution which this frequency leaves unresolved.
  [[nodiscard]] double unresolved_share(double time, double frequency) const;
  [[nodiscard]] double deviation(double time) const { return std::sqrt(variance_ * time); }
  /// At least the chance that the price ever gets to x.
  [[nodiscard]] double chance_to_reach(double x) const;

  double low = 0;
  double high = 0;
  /// Those between the ends or on them.
  std::vector<double> barriers;
  std::vector<double> payoff_breaks;
  /// Where dividends bring the price onto a barrier or to 0.
  std::vector<double> dividend_breaks;
  /// The range of the peak's path, its end, and its fastest speed.
  double peak_low = 0;
  double peak_high = 0;
  double peak_end = 0;
  double speed = 0;
  std::vector<Hazard> hazards;
  /// Between observations, exercise dates and dividends, and from today to the first of them.
  double shortest_period = HUGE_VAL;
  double first_date = 0;
  /// The shortest time that leads up to an observation.
  double observation_period = HUGE_VAL;
  /// The shortest time from a Bermudan date to a later observation.
  double exercise_lead = HUGE_VAL;

 private:
  [[nodiscard]] double find_end(const Problem& problem, double direction, double tolerance) const;
  void find_ends(const Problem& problem, const EventSchedule& schedule, double tolerance);
  void follow_peak(const Problem& problem, const EventSchedule& schedule);

  StateMap states_;
  LogReturn yearly_;
  double variance_;
  /// Of the running extremes, by Doob's inequality.
  std::vector<transform::Moment> moments_;
  /// The range of the forward's path.
  double forward_low_ = 0;
  double forward_high_ = 0;
};

}  // namespace variate::spectral
