// Nodes equally spaced in a sum of inverse hyperbolic sines (Tavella and Randall, 2000). Unlike a
// one-factor mesh it is smooth with any number of fine places, since two factors cannot afford to
// be fine everywhere, and extrapolation needs every size to have the same shape.

#include "pricers/finite_difference/two_factor/axis.hpp"

#include <algorithm>
#include <cmath>

#include "math/roots.hpp"

namespace variate::finite_difference::two_factor {
namespace {

double stretched(const AxisShape& shape, double x) {
  double sum = 0;
  for (const Cluster& cluster : shape.clusters) {
    sum += cluster.weight * std::asinh((x - cluster.centre) / cluster.width);
  }
  return sum;
}

/// The point that lies `distance` from `start` in the stretched coordinate, or as far as is safe
/// to exponentiate.
double move_along(const AxisShape& shape, double start, double distance) {
  double density = 0;
  for (const Cluster& cluster : shape.clusters) {
    density += cluster.weight / std::hypot(cluster.width, start - cluster.centre);
  }
  const double goal = stretched(shape, start) + distance;
  const auto miss = [&](double x) { return stretched(shape, x) - goal; };
  const double longest = 0.5 * (shape.high.at - shape.low.at);
  for (double step = distance / density;; step *= 2) {
    if (std::abs(step) > longest) return start + std::copysign(longest, step);
    const Sample end{start + step, miss(start + step)};
    if (end.value * distance >= 0) {
      return find_root(miss, {start, -distance}, end, 1e-9 * std::abs(step));
    }
  }
}

}  // namespace

double AxisShape::stretched_length() const {
  return stretched(*this, high.at) - stretched(*this, low.at);
}

std::vector<double> make_axis(const AxisShape& shape, int intervals, int refinement, int margin) {
  const double spacing = shape.stretched_length() / intervals;
  std::vector<double> marks{shape.low.at};
  for (const double anchor : shape.anchors) {
    if (anchor > marks.back() + 1e-9 && anchor < shape.high.at - 1e-9) marks.push_back(anchor);
  }
  marks.push_back(shape.high.at);

  std::vector<double> nodes;
  const auto march = [&](double step, int cells) {
    for (int node = 0; node < cells * refinement; ++node) {
      nodes.push_back(move_along(shape, nodes.back(), step / refinement));
    }
  };
  // A piece with a free end grows to a whole number of cells, and any other bends its spacing.
  for (std::size_t piece = 0; piece + 1 < marks.size(); ++piece) {
    const double length = stretched(shape, marks[piece + 1]) - stretched(shape, marks[piece]);
    const int covering = std::max(static_cast<int>(std::ceil(length / spacing - 1e-6)), 1);
    const bool free_above = piece + 2 == marks.size() && shape.high.free;
    if (piece == 0 && shape.low.free) {
      nodes.push_back(marks[1]);
      march(-spacing, covering + margin);
      std::reverse(nodes.begin(), nodes.end());
      if (free_above) march(spacing, margin);
      continue;
    }
    if (piece == 0) nodes.push_back(marks[0]);
    if (free_above) {
      march(spacing, covering + margin);
    } else {
      march(length / covering, covering);
      nodes.back() = marks[piece + 1];
    }
  }
  return nodes;
}

}  // namespace variate::finite_difference::two_factor
