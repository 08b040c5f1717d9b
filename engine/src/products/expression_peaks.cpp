#include <cmath>

#include "math/extremum.hpp"
#include "products/expression.hpp"

// A sharp peak underflows to nothing a short way off, where its logarithm still points to it.

namespace variate {
namespace {

/// About how far from the peak the height has fallen by 1. Zero if the peak is wide, or is a pole.
double narrow_width(const auto& height, Sample peak) {
  constexpr double widest = 0.05;
  constexpr int most_halvings = 24;
  double width = widest * peak.x;
  for (int halving = 0; halving < most_halvings; ++halving, width /= 2) {
    const double fall = peak.value - std::max(height(peak.x - width), height(peak.x + width));
    if (fall < 1) return halving > 0 ? width : 0;
  }
  return 0;
}

}  // namespace

std::vector<double> Expression::peak_points(double low, double high) const {
  constexpr int intervals = 512;
  constexpr std::size_t most_points = 200;
  std::vector<double> heights;
  evaluate(low, nullptr, &heights);
  const std::size_t count = heights.size();
  const auto price_at = [&](int index) {
    return low * std::exp((std::log(high) - std::log(low)) * index / intervals);
  };
  for (int index = 1; count > 0 && index <= intervals; ++index)
    evaluate(price_at(index), nullptr, &heights);

  std::vector<double> points;
  std::vector<double> scratch;
  for (std::size_t which = 0; which < count; ++which) {
    const auto height = [&](double price) {
      scratch.clear();
      evaluate(price, nullptr, &scratch);
      return scratch[which];
    };
    const auto sampled = [&](int index) { return heights[index * count + which]; };
    for (int index = 1; index < intervals && points.size() < most_points; ++index) {
      // The margin keeps rounding in a level stretch from passing for a peak.
      if (!(sampled(index) > sampled(index - 1) + 1e-9 && sampled(index) >= sampled(index + 1)))
        continue;
      const Sample peak = find_peak(height, price_at(index - 1), price_at(index + 1));
      const double width = narrow_width(height, peak);
      for (const double widths : {-10.0, -4.0, -1.5, 0.0, 1.5, 4.0, 10.0}) {
        const double point = peak.x + widths * width;
        if (width > 0 && point > low && point < high) points.push_back(point);
      }
    }
  }
  return points;
}

}  // namespace variate
