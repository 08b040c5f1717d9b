#include "pricers/finite_difference/interpolation.hpp"

#include <algorithm>
#include <cmath>

#include "math/roots.hpp"

namespace variate::finite_difference {
namespace {

/// The weight that cubic interpolation gives to a node `distance` cells away.
double cubic_weight(double distance) {
  const double common = (1 - distance) * (2 - distance);
  return distance < 1 ? common * (1 + distance) / 2 : common * (3 - distance) / 6;
}

/// The point a share of the way through a cell, along the smooth curve that the nodes lie on.
double point_in_cell(Numbers nodes, int cell, double share) {
  const double low = nodes[cell];
  const double high = nodes[cell + 1];
  const double straight = low + share * (high - low);
  const int last = static_cast<int>(nodes.size()) - 1;
  const auto bend = [&](int node) {
    const int j = std::clamp(node, 1, last - 1);
    // Beside a much wider cell the curve would turn back.
    return std::clamp(nodes[j + 1] - 2 * nodes[j] + nodes[j - 1], low - high, high - low);
  };
  return straight -
         share * (1 - share) * ((2 - share) * bend(cell) + (1 + share) * bend(cell + 1)) / 6;
}

/// The shares of a cell at which the function is not smooth, in order, followed by 1.
void list_cuts(Numbers nodes, int cell, const std::vector<double>& breaks,
               std::vector<double>& cuts) {
  cuts.assign(1, 1.0);
  for (const double x : breaks) {
    if (x <= nodes[cell] || x >= nodes[cell + 1]) continue;
    const auto miss = [&](double share) { return point_in_cell(nodes, cell, share) - x; };
    const double cut = find_root(miss, {0, nodes[cell] - x}, {1, nodes[cell + 1] - x}, 1e-13);
    cuts.insert(std::lower_bound(cuts.begin(), cuts.end(), cut), cut);
  }
}

}  // namespace

int cell_of(Numbers nodes, double x) {
  return static_cast<int>(std::upper_bound(nodes.begin() + 1, nodes.end() - 1, x) - nodes.begin()) -
         1;
}

Derivatives fit_polynomial(Numbers nodes, Numbers values, double x, int count) {
  const int size = static_cast<int>(nodes.size());
  count = std::min(count, size);
  const int cell = cell_of(nodes, x);
  const bool nearer_low = x - nodes[cell] < nodes[cell + 1] - x;
  const int first = std::clamp(cell + 1 - (count + (nearer_low ? 1 : 0)) / 2, 0, size - count);
  return polynomial_through(&nodes[first], &values[first], count, x);
}

double interpolate(Numbers nodes, Numbers values, double x) {
  const bool inside = x >= nodes.front() && x <= nodes.back();
  const int size = static_cast<int>(nodes.size());
  if (!inside || size < 4) return fit_polynomial(nodes, values, x, inside ? 4 : 2).value;
  // With the count known and no derivatives, this compiles to a third of the work.
  const int first = std::clamp(cell_of(nodes, x) - 1, 0, size - 4);
  return polynomial_through(&nodes[first], &values[first], 4, x).value;
}

void smooth(Numbers nodes, const std::function<double(double)>& function,
            const std::vector<double>& breaks, bool everywhere, std::span<double> values) {
  const int last = static_cast<int>(nodes.size()) - 1;
  std::vector<char> averaged(nodes.size(), 0);
  if (everywhere && last > 3) std::fill(averaged.begin() + 2, averaged.end() - 2, 1);
  for (const double x : breaks) {
    if (x <= nodes.front() || x >= nodes.back()) continue;
    const int cell = cell_of(nodes, x);
    for (int j = std::max(cell - 1, 0); j <= std::min(cell + 2, last); ++j) averaged[j] = 1;
  }
  averaged.front() = averaged.back() = 0;
  for (int j = 1; j < last; ++j) {
    if (averaged[j] != 0) values[j] = 0;
  }
  std::vector<double> cuts;
  for (int cell = 0; cell < last; ++cell) {
    const int lowest = std::max(cell - 1, 1);
    const int highest = std::min(cell + 2, last - 1);
    if (std::count(&averaged[lowest], &averaged[highest + 1], 1) == 0) continue;
    list_cuts(nodes, cell, breaks, cuts);
    double start = 0;
    for (const double cut : cuts) {
      for (const auto& [place, weight] : gauss_points) {
        const double share = start + place * (cut - start);
        const double mass = weight * (cut - start) * function(point_in_cell(nodes, cell, share));
        for (int j = lowest; j <= highest; ++j) {
          if (averaged[j] == 0) continue;
          const double distance = std::abs(cell - j + share);
          // Next to an end there is room only for the weights of linear interpolation.
          const bool cramped = j == 1 || j == last - 1;
          values[j] += mass * (cramped ? std::max(1 - distance, 0.0) : cubic_weight(distance));
        }
      }
      start = cut;
    }
  }
}

}  // namespace variate::finite_difference
