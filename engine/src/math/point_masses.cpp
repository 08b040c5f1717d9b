#include "math/point_masses.hpp"

#include <algorithm>

#include "math/normal.hpp"
#include "math/simd.hpp"

namespace variate {

PointMasses PointMasses::on_panels(double low, double high, double width,
                                   const QuadratureRule& rule) {
  PointMasses points;
  if (!(low < high)) return points;
  const auto panels = static_cast<std::size_t>(std::ceil((high - low) / width));
  const double radius = 0.5 * (high - low) / static_cast<double>(panels);
  const std::size_t order = rule.nodes.size();
  points.positions.resize(panels * order);
  points.masses.resize(panels * order);
  for (std::size_t panel = 0; panel < panels; ++panel) {
    const double middle = low + static_cast<double>(2 * panel + 1) * radius;
    for (std::size_t node = 0; node < order; ++node) {
      points.positions[panel * order + node] = middle + radius * rule.nodes[node];
      points.masses[panel * order + node] = radius * rule.weights[node];
    }
  }
  return points;
}

void PointMasses::trim(double least) {
  std::ptrdiff_t first = 0;
  std::ptrdiff_t end = std::ssize(masses);
  while (first < end && masses[first] < least) ++first;
  while (end > first && masses[end - 1] < least) --end;
  for (std::vector<double>* values : {&positions, &masses}) {
    values->resize(end);
    values->erase(values->begin(), values->begin() + first);
  }
}

double NormalStep::chance_of_passing(double position, double cut) const {
  const double deviation = std::sqrt(variance);
  const double beyond = normal_cdf((position + mean - cut) / deviation);
  if (!has_barrier) return beyond;
  // The reflection principle, with the barrier's slope counted as drift.
  const double gap = barrier_start - position;
  if (gap <= 0) return 1;
  const double drift = mean - (barrier_end - barrier_start);
  return beyond + std::exp(2 * drift * gap / variance +
                           log_normal_cdf((cut - barrier_end - gap - drift) / deviation));
}

void NormalStep::spread(const PointMasses& source, PointMasses& target) const {
  using simd::Pair;
  const double sharpness = -0.5 / variance;
  const double peak = inverse_root_two_pi / std::sqrt(variance);
  const std::vector<double>& from = source.positions;
  const std::size_t count = target.positions.size();
  std::size_t first = 0;
  for (std::size_t node = 0; node < count; node += 2) {
    const std::size_t other = std::min(node + 1, count - 1);
    const Pair to{target.positions[node], target.positions[other]};
    const Pair origin = to - mean;
    const Pair clearance = (barrier_end - to) * (-2 / variance);
    while (first < from.size() && from[first] < origin[0] - reach) ++first;
    Pair total{};
    for (std::size_t index = first; index < from.size() && from[index] < origin[1] + reach;
         ++index) {
      const Pair shock = origin - from[index];
      Pair density =
          source.masses[index] * simd::exp(simd::max(sharpness * shock * shock, simd::splat(-200)));
      if (has_barrier) {
        // The logarithm of the chance that the Brownian bridge touches.
        const Pair touch = clearance * std::max(barrier_start - from[index], 0.0);
        if (touch[1] > -36) density *= 1.0 - simd::exp(touch);
      }
      total += density;
    }
    target.masses[node] *= peak * total[0];
    if (other != node) target.masses[other] *= peak * total[1];
  }
}

}  // namespace variate
