#include "automatic/dated_quadrature/exercise.hpp"

#include <algorithm>
#include <cmath>

#include "math/roots.hpp"

namespace variate::automatic::dated {
namespace {

/// Samples a smooth function evenly, and also at the turn of each near miss of zero, where two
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

}  // namespace

std::vector<Interval> exercise_regions(const Profile& holding, const Function& exercise) {
  std::vector<Interval> regions;
  std::vector<Sample> samples;
  bool exercising = false;
  const auto switch_at = [&](double x) {
    exercising = !exercising;
    if (exercising) {
      regions.push_back({x, holding.back().to});
    } else {
      regions.back().to = x;
    }
  };
  for (const Piece& piece : holding) {
    // Without the margin, the series' wobble would cut up every stretch where the two values tie.
    const Function gain = [&](double x) { return exercise(x) - piece(x) - piece.error; };
    scan(gain, {piece.from, piece.to}, samples);
    for (std::size_t index = 0; index < samples.size(); ++index) {
      if ((samples[index].value >= 0) == exercising) continue;
      switch_at(index == 0
                    ? piece.from
                    : find_root(gain, samples[index - 1], samples[index], 1e-13 * piece.radius));
    }
  }
  return regions;
}

void copy_part(const Profile& source, Interval interval, Profile& target) {
  for (const Piece& piece : source) {
    const double from = std::max(piece.from, interval.from);
    const double to = std::min(piece.to, interval.to);
    if (from >= to) continue;
    Piece& part = target.emplace_back(piece);
    part.from = from;
    part.to = to;
  }
}

}  // namespace variate::automatic::dated
