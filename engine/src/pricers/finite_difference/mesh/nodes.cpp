// The nodes of one mesh, equally spaced in a smooth transform of the state, so that three-point
// differences keep their second order. An anchor bends the spacing at one node.

#include "pricers/finite_difference/mesh/nodes.hpp"

#include <algorithm>
#include <cmath>

namespace variate::finite_difference {
namespace {

/// The Box-Cox transform, which is the logarithm at a power of 0.
double box_cox(double ratio, double power) {
  return power == 0 ? std::log(ratio) : std::expm1(power * std::log(ratio)) / power;
}

double inverse_box_cox(double value, double power) {
  return std::exp(power == 0 ? value : std::log1p(power * value) / power);
}

/// The state whose coordinate is 0. A power's lowest state may be too near 0 to serve.
double origin_of(const MeshShape& shape) {
  return shape.centre.value_or(shape.power == 0 ? shape.low : shape.high);
}

/// The coordinate in which the nodes are equally spaced.
double coordinate_of(const MeshShape& shape, double state) {
  const double distance = box_cox(state / origin_of(shape), shape.power);
  return shape.centre ? std::asinh(distance / shape.width) : distance;
}

double state_at(const MeshShape& shape, double coordinate) {
  const double distance = shape.centre ? shape.width * std::sinh(coordinate) : coordinate;
  return origin_of(shape) * inverse_box_cox(distance, shape.power);
}

std::vector<double> slide_onto(const MeshShape& shape, int intervals) {
  const double spacing = coordinate_of(shape, shape.high) / intervals;
  const double below =
      std::clamp(std::round(coordinate_of(shape, *shape.on_node) / spacing), 1.0, intervals - 1.0);
  std::vector<double> nodes(intervals + 1);
  for (int j = 0; j <= intervals; ++j) nodes[j] = *shape.on_node * std::exp((j - below) * spacing);
  return nodes;
}

/// The centres must be in order.
std::vector<double> march_through(const MeshClusters& clusters, double growth) {
  const std::vector<double>& centres = clusters.centres;
  std::vector<double> nodes{clusters.low};
  while (nodes.back() < clusters.high) {
    const double state = nodes.back();
    const auto next = std::lower_bound(centres.begin(), centres.end(), state);
    double ratio = clusters.high / clusters.low;
    if (next != centres.end()) ratio = std::min(ratio, *next / state);
    if (next != centres.begin()) ratio = std::min(ratio, state / *(next - 1));
    nodes.push_back(state * std::exp(growth * std::hypot(clusters.width, std::log(ratio))));
  }
  nodes.back() = clusters.high;
  if (nodes.size() > 2) nodes.erase(nodes.end() - 2);
  return nodes;
}

}  // namespace

std::vector<double> make_nodes(const MeshShape& shape, int points, int refinement) {
  if (shape.on_node) return slide_onto(shape, points * refinement);
  const double top = coordinate_of(shape, shape.high);
  std::vector<double> nodes{shape.low};
  int used = 0;
  const auto run_to = [&](double state, int intervals) {
    const double from = coordinate_of(shape, nodes.back());
    const double spacing = (coordinate_of(shape, state) - from) / (intervals * refinement);
    for (int j = 1; j < intervals * refinement; ++j) {
      nodes.push_back(state_at(shape, from + j * spacing));
    }
    nodes.push_back(state);
    used += intervals;
  };
  for (const double anchor : shape.anchors) {
    const int left = points - used;
    if (anchor <= nodes.back() * (1 + 1e-8) || anchor >= shape.high * (1 - 1e-8) || left < 2) {
      continue;
    }
    const double from = coordinate_of(shape, nodes.back());
    const double share = (coordinate_of(shape, anchor) - from) / (top - from);
    run_to(anchor, std::clamp(static_cast<int>(std::round(share * left)), 1, left - 1));
  }
  run_to(shape.high, points - used);
  return nodes;
}

std::vector<double> make_clustered_nodes(MeshClusters clusters, int most_points) {
  std::sort(clusters.centres.begin(), clusters.centres.end());
  constexpr double trial_growth = 0.2;
  const auto trial_points = static_cast<double>(march_through(clusters, trial_growth).size());
  const double affordable = std::min(trial_growth * trial_points / most_points, trial_growth);
  std::vector<double> nodes = march_through(clusters, std::max(clusters.growth, affordable));
  for (const double anchor : clusters.anchors) {
    if (anchor <= nodes[1] || anchor >= nodes[nodes.size() - 2]) continue;
    const auto above = std::lower_bound(nodes.begin(), nodes.end(), anchor);
    *(*above - anchor < anchor - *(above - 1) ? above : above - 1) = anchor;
  }
  return nodes;
}

}  // namespace variate::finite_difference
