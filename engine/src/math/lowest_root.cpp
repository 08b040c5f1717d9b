#include "math/lowest_root.hpp"

#include <array>

#include "math/extremum.hpp"

namespace variate {
namespace {

bool straddle_zero(Sample a, Sample b) { return (a.value < 0) != (b.value < 0); }

/// Whether a function that varies by this much could reach 0 between two samples.
bool is_near_zero(Sample a, Sample b, double variation) {
  return straddle_zero(a, b) || std::min(std::abs(a.value), std::abs(b.value)) <= 2 * variation;
}

class UpwardScan {
 public:
  explicit UpwardScan(const RootSearch& search) : search_(search) {}

  LowestRoot run(const std::optional<Sample>& at_zero, double first, double last) {
    constexpr int rungs = 32;
    std::optional<Sample> before;
    std::optional<Sample> low = at_zero;
    for (int rung = 0; rung <= rungs && !found_.root; ++rung) {
      const auto high = search_.sample(first * std::pow(last / first, 1.0 * rung / rungs));
      if (!high) continue;
      if (low && search_.is_sawtooth) {
        // Past a jump across 0, go on only while the teeth could still reach it.
        if (found_.jump && !is_near_zero(*low, *high, largest_jump_)) break;
        search_pieces(*low, *high, 0);
      } else if (low) {
        try_between(*low, *high);
        if (!found_.root && before) try_turn(*before, *low, *high);
        if (found_.jump) break;
      }
      before = low;
      low = high;
    }
    return found_;
  }

 private:
  void try_between(Sample low, Sample high) {
    if (!straddle_zero(low, high)) return;
    found_.root = search_.root_between(low, high);
    if (found_.root) return;
    if (!found_.jump) found_.jump = 0.5 * (low.x + high.x);
    largest_jump_ = std::max(largest_jump_, std::abs(high.value - low.value));
  }

  /// The function may reach 0 and turn back between three samples that all fall short.
  void try_turn(Sample left, Sample middle, Sample right) {
    const double toward = middle.value < 0 ? 1 : -1;
    if (toward * (middle.value - left.value) <= search_.noise ||
        toward * (middle.value - right.value) <= search_.noise) {
      return;
    }
    const auto height = [&](double x) { return toward * search_.sample(x).value_or(left).value; };
    const Sample peak = find_peak(height, left.x, right.x, 16);
    try_between(left, {peak.x, toward * peak.value});
  }

  /// Quarters the range, lowest first, wherever the function comes nearer to 0 than it varies. That
  /// closes in on each jump, and so tries the piece on each side.
  void search_pieces(Sample low, Sample high, int depth) {
    constexpr int deepest = 9;
    constexpr int most_splits = 600;
    if (depth == deepest || (depth > 0 && splits_ > most_splits)) {
      try_between(low, high);
      return;
    }
    ++splits_;
    std::array<Sample, 5> points{low, low, low, low, high};
    double variation = 0;
    double bend = 0;
    for (int index = 1; index < 5; ++index) {
      if (index < 4) {
        const double x = low.x + 0.25 * index * (high.x - low.x);
        points[index] = search_.sample(x).value_or(points[index - 1]);
      }
      const double change = points[index].value - points[index - 1].value;
      variation = std::max(variation, std::abs(change));
      bend = std::max(bend, std::abs(change - 0.25 * (high.value - low.value)));
    }
    // Evenly spaced teeth can pass for a straight line at first sight.
    const bool is_straight = variation <= search_.noise || (depth > 1 && bend <= 0.05 * variation);
    for (int index = 1; index < 5 && !found_.root; ++index) {
      if (!is_near_zero(points[index - 1], points[index], variation)) continue;
      if (is_straight) {
        try_between(points[index - 1], points[index]);
      } else {
        search_pieces(points[index - 1], points[index], depth + 1);
      }
    }
  }

  const RootSearch& search_;
  LowestRoot found_;
  double largest_jump_ = 0;
  int splits_ = 0;
};

}  // namespace

LowestRoot find_lowest_root(const RootSearch& search, const std::optional<Sample>& at_zero,
                            double first, double last) {
  return UpwardScan(search).run(at_zero, first, last);
}

}  // namespace variate
