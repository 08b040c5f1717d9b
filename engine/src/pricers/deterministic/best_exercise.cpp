#include "pricers/deterministic/best_exercise.hpp"

#include <algorithm>
#include <limits>

#include "math/extremum.hpp"

// Maximises the discounted payoff along a known path. Smooth peaks are found by sampling and
// golden-section search. A formula's kinks, jumps and narrow peaks could lie between the samples,
// so the moments at which the price meets them are tried too.

namespace variate::deterministic {
namespace {

double best_by_search(const Payoff& payoff, const ForwardPath& path, Segment segment, int steps) {
  const auto value = [&](double time) {
    return path.discount(time) * payoff(path.within(segment, time));
  };
  std::vector<Sample> samples;
  double best = -HUGE_VAL;
  for (int index = 0; index <= steps; ++index) {
    const double time =
        index == steps ? segment.to : segment.from + (segment.to - segment.from) * index / steps;
    samples.push_back({time, value(time)});
    best = std::max(best, samples.back().value);
  }
  // The highest sample need not be beside the highest peak, so each peak is searched.
  for (int index = 0; index <= steps; ++index) {
    const Sample before = samples[std::max(index - 1, 0)];
    const Sample after = samples[std::min(index + 1, steps)];
    const double here = samples[index].value;
    if ((index == 0 || here > before.value) && here >= after.value) {
      best = std::max(best, find_peak(value, before.x, after.x).value);
    }
  }
  return best;
}

/// On one asset the discounted gain is a difference of two exponentials, which turns once at most.
double best_of_vanilla(const Payoff& payoff, const ForwardPath& path, Segment segment) {
  const auto gain = [&](double time) {
    return path.discount(time) * payoff.sign() * (path.within(segment, time) - payoff.strike());
  };
  return std::max(
      {0.0, gain(segment.from), gain(segment.to), find_peak(gain, segment.from, segment.to).value});
}

/// The payoff at a price and just to each side of it.
double highest_beside(const Payoff& payoff, double price) {
  const double offset = 16 * std::numeric_limits<double>::epsilon() * price;
  return std::max({payoff(price - offset), payoff(price), payoff(price + offset)});
}

std::vector<double> formula_breaks(const Payoff& payoff, const ForwardPath& path) {
  if (!payoff.is_formula()) return {};
  const ForwardPath::Extremes range = path.extremes();
  return payoff.breaks(std::max(range.lowest, 1e-12 * range.highest), range.highest);
}

}  // namespace

double best_exercise(const Payoff& payoff, const ForwardPath& path, double from, double to) {
  const int steps = std::max(8, 2048 / static_cast<int>(path.segments().size() + 1));
  const std::vector<double> breaks = formula_breaks(payoff, path);
  double best = -HUGE_VAL;
  for (const Segment whole : path.segments()) {
    const Segment segment{std::max(whole.from, from), std::min(whole.to, to)};
    if (segment.from >= segment.to) continue;
    best = std::max(best, payoff.is_vanilla() && path.has_one_asset()
                              ? best_of_vanilla(payoff, path, segment)
                              : best_by_search(payoff, path, segment, steps));
    const double first = path.at(segment.from);
    const double last = path.at(segment.to, Side::before);
    for (const double price : breaks) {
      if (price <= std::min(first, last) || price >= std::max(first, last)) continue;
      best = std::max(best,
                      path.discount(path.time_of(price, segment)) * highest_beside(payoff, price));
    }
  }
  return best;
}

}  // namespace variate::deterministic
