#include "pricers/exercise_boundary/region.hpp"

#include "math/roots.hpp"
#include "pricers/exercise_boundary/march.hpp"

namespace variate::boundary {
namespace {

/// Keeps the two boundaries abreast, since neither need exist for long after they meet.
Region find_band(const Timeline& timeline, double tolerance) {
  March upper(timeline, Edge::upper, 0.5 * tolerance);
  March lower(timeline, Edge::lower, 0.5 * tolerance);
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

Region march_back(const Timeline& timeline, double tolerance) {
  if (timeline.front().has_two_boundaries()) return find_band(timeline, tolerance);
  March march(timeline, Edge::upper, tolerance);
  while (!march.is_done()) march.advance();
  return {std::move(march).boundary()};
}

}  // namespace

Region find_region(const Timeline& timeline, double tolerance) {
  Region region = march_back(timeline, tolerance);
  if (region.error() <= tolerance || std::isinf(region.error())) return region;
  // Panels can inherit more error than they were allowed.
  Region second = march_back(timeline, tolerance / 8);
  return second.error() < region.error() ? std::move(second) : std::move(region);
}

}  // namespace variate::boundary
