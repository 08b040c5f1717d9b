#include "market/term_structure.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace variate {

TermStructure::TermStructure(const Curve& curve, bool squared) {
  const auto level = [squared](double value) { return squared ? value * value : value; };
  last_rate_ = level(curve.flat);
  Knot previous{0, 0, 0};
  for (const CurvePoint& point : curve.points) {
    const double total = level(point.value) * point.time;
    double rate = (total - previous.total) / (point.time - previous.time);
    if (squared) rate = std::max(rate, 0.0);
    // A knot where the rate does not change is dropped, so that a level curve counts as flat.
    if (previous.time > 0 && std::abs(rate - previous.rate) > 1e-13 * std::abs(rate)) {
      knots_.push_back(previous);
    }
    previous = {point.time, total, rate};
    last_rate_ = rate;
  }
}

std::vector<TermStructure::Knot>::const_iterator TermStructure::knot_after(double time) const {
  return std::partition_point(knots_.begin(), knots_.end(),
                              [time](const Knot& knot) { return knot.time <= time; });
}

double TermStructure::total_on_curve(double time) const {
  const auto next = knot_after(time);
  if (next == knots_.begin()) return next->rate * time;
  const Knot& last = *std::prev(next);
  return last.total + (next == knots_.end() ? last_rate_ : next->rate) * (time - last.time);
}

double TermStructure::average(double from, double to) const {
  const auto next = knot_after(from);
  if (next == knots_.end()) return last_rate_;
  return to <= next->time ? next->rate : total(from, to) / (to - from);
}

double TermStructure::rate_at(double time) const { return average(time, time); }

double TermStructure::time_of_total(double amount) const {
  if (amount <= 0) return 0;
  Knot last{0, 0, 0};
  for (const Knot& knot : knots_) {
    if (knot.total >= amount)
      return std::min(last.time + (amount - last.total) / knot.rate, knot.time);
    last = knot;
  }
  if (last_rate_ == 0) return std::numeric_limits<double>::infinity();
  return last.time + (amount - last.total) / last_rate_;
}

std::vector<double> TermStructure::changes_before(double end) const {
  std::vector<double> times;
  for (const Knot& knot : knots_) {
    if (knot.time < end) times.push_back(knot.time);
  }
  return times;
}

}  // namespace variate
