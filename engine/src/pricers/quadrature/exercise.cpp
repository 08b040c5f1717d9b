#include "pricers/quadrature/exercise.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "math/roots.hpp"

// Finds every crossing of the exercise and continuation values, from samples on each panel. A
// region narrower than the samples is found only if a parabola through them points to it.

namespace variate::quadrature {
namespace {

/// Samples a smooth function evenly, and also at the turn of each close approach to zero, where two
/// roots could hide between samples.
void scan(const Function& gain, Interval interval, std::vector<Sample>& samples) {
  constexpr int intervals = 12;
  // The ends are sampled from just inside, since a payoff may jump there.
  const double length = interval.to - interval.from;
  const double inset = std::min(1e-12 + 1e-12 * std::abs(interval.from), 0.01 * length);
  const double spacing = (length - 2 * inset) / intervals;
  samples.clear();
  for (int index = 0; index <= intervals; ++index) {
    const double x = interval.from + inset + index * spacing;
    samples.push_back({x, gain(x)});
  }
  for (int index = 1; index < intervals; ++index) {
    const Sample here = samples[index];
    const double slope = 0.5 * (samples[index + 1].value - samples[index - 1].value);
    const double bend = samples[index + 1].value + samples[index - 1].value - 2 * here.value;
    if (std::abs(slope) < std::abs(bend) && std::abs(here.value) < std::abs(bend)) {
      const double turn = here.x - spacing * slope / bend;
      samples.push_back({turn, gain(turn)});
    }
  }
  if (samples.size() > intervals + 1) {
    std::sort(samples.begin(), samples.end(), [](Sample a, Sample b) { return a.x < b.x; });
  }
}

/// Two samples between which the gain from exercise changes sign, or the same one twice if it
/// changes at the start of the panel.
struct Crossing {
  const Panel* panel = nullptr;
  Sample before{};
  Sample after{};

  [[nodiscard]] double locate(const Function& exercise) const {
    if (before.x == after.x) return panel->from;
    return find_root([&](double x) { return exercise(x) - (*panel)(x); }, before, after,
                     1e-13 * panel->radius);
  }
};

}  // namespace

std::vector<Interval> exercise_regions(const Interpolant& holding, const Function& exercise) {
  std::vector<Interval> regions;
  std::vector<Sample> samples;
  // Unknown until the first clear gain or loss, which then decides everything below it.
  std::optional<bool> exercising;
  Crossing latest;
  bool gains = false;
  for (const Panel& panel : holding) {
    scan([&](double x) { return exercise(x) - panel(x); }, {panel.from, panel.to}, samples);
    for (std::size_t index = 0; index < samples.size(); ++index) {
      const Sample sample = samples[index];
      if ((sample.value >= 0) != gains) {
        gains = !gains;
        latest = {&panel, samples[std::max<std::size_t>(index, 1) - 1], sample};
      }
      if (std::abs(sample.value) <= panel.error || exercising == gains) continue;
      if (gains) {
        regions.push_back({exercising.has_value() ? latest.locate(exercise) : holding.front().from,
                           holding.back().to});
      } else if (exercising.has_value()) {
        regions.back().to = latest.locate(exercise);
      }
      exercising = gains;
    }
  }
  return regions;
}

void copy_part(const Interpolant& source, Interval interval, Interpolant& target) {
  for (const Panel& panel : source) {
    const double from = std::max(panel.from, interval.from);
    const double to = std::min(panel.to, interval.to);
    if (from >= to) continue;
    Panel& part = target.emplace_back(panel);
    part.from = from;
    part.to = to;
  }
}

}  // namespace variate::quadrature
