#include "pricers/exercise_boundary/region.hpp"

#include "math/roots.hpp"
#include "pricers/exercise_boundary/march.hpp"

namespace variate::boundary {
namespace {

/// Keeps the two boundaries abreast, since neither need exist for long after they meet.
ExerciseRegion find_band(const Periods& periods, double tolerance) {
  March upper(periods, Edge::upper, 0.5 * tolerance);
  March lower(periods, Edge::lower, 0.5 * tolerance);
  const auto width = [&](double root) {
    return upper.boundary().at(0, root) - lower.boundary().at(0, root);
  };
  std::optional<double> closing;
  Sample open{0, width(0)};
  while (!closing && !(upper.is_done() && lower.is_done())) {
    (lower.is_done() || upper.reach() < lower.reach() ? upper : lower).advance();
    const double root = std::min(upper.reach(), lower.reach());
    const Sample next{root, width(root)};
    if (!(next.value > 0)) closing = time_of_root(find_root(width, open, next));
    open = next;
  }
  return {std::move(upper).boundary(), std::move(lower).boundary(), closing};
}

ExerciseRegion march_back(const Periods& periods, double tolerance) {
  if (periods.front().has_two_boundaries()) return find_band(periods, tolerance);
  March march(periods, Edge::upper, tolerance);
  while (!march.is_done()) march.advance();
  return {std::move(march).boundary()};
}

}  // namespace

ExerciseRegion find_region(const Periods& periods, double tolerance) {
  ExerciseRegion region = march_back(periods, tolerance);
  if (region.error() <= tolerance || std::isinf(region.error())) return region;
  // Panels can inherit more error than they were allowed.
  ExerciseRegion second = march_back(periods, tolerance / 8);
  return second.error() < region.error() ? std::move(second) : std::move(region);
}

}  // namespace variate::boundary
