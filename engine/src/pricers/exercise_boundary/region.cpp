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

Boundary follow_boundary(const Boundary& solved, Edge edge, const Periods& nearby) {
  Collocation collocation(nearby, edge);
  Boundary boundary;
  boundary.panels.reserve(solved.panels.size());
  boundary.last_level = nearby.front().level_at_maturity(edge);
  for (Panel panel : solved.panels) {
    panel.start_level = boundary.last_level;
    if (panel.from == 0)
      panel.start_level = nearby[panel.period].level_after(panel.start_level, edge);
    // A slope needs fewer digits than the level did.
    panel.rule = std::max(panel.rule - 1, 1);
    collocation.correct(boundary, panel);
    boundary.panels.push_back(panel);
    boundary.last_level = panel.level_at(1);
  }
  if (solved.ends_at_perpetual) {
    boundary.last_level = nearby.front().perpetual_level(edge).value_or(solved.last_level);
  }
  return boundary;
}

}  // namespace

ExerciseRegion find_region(const Periods& periods, double tolerance) {
  ExerciseRegion region = march_back(periods, tolerance);
  if (region.error() <= tolerance || std::isinf(region.error())) return region;
  // Panels can inherit more error than they were allowed.
  ExerciseRegion second = march_back(periods, tolerance / 8);
  return second.error() < region.error() ? std::move(second) : std::move(region);
}

ExerciseRegion follow_region(ExerciseRegion region, const Periods& nearby) {
  region.upper = follow_boundary(region.upper, Edge::upper, nearby);
  if (region.lower) region.lower = follow_boundary(*region.lower, Edge::lower, nearby);
  return region;
}

}  // namespace variate::boundary
