#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "pricers/tree/mesh.hpp"

// The forward pass of a tree that carries an average or an extreme: where the price is read, and
// what range of the *path state* each node can be reached with. For an extreme that state is the
// extreme so far. For an average it is the weighted sum so far of the prices or their logarithms,
// which is the average itself by maturity.

namespace variate::tree {

inline bool carries_path(const Product& product) { return product.average || product.extreme; }

/// Linear interpolation errs by the square of the gap between averages at every step. So their
/// number must grow as the steps do, or the price does not converge (Forsyth, Vetzal and Zvan
/// 2002).
inline int averages_of(const Tree& method, int steps) {
  return method.averages.value_or(steps + 10);
}

/// Every node's range is kept to the end, so the least work stands for its memory.
inline double work_per_node(double states, int branches) {
  return std::max(states * (4 + 4 * branches), 4000.0);
}

/// What reading the price at a node does to the path state.
struct PathUpdate {
  double added = 0;
  double floor = -HUGE_VAL;
  double ceiling = HUGE_VAL;

  [[nodiscard]] double operator()(double state) const {
    return std::min(std::max(state + added, floor), ceiling);
  }
};

/// The path states that a node is reached with, once it has read the price.
struct PathRange {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  /// About their mean.
  double typical = 0;

  [[nodiscard]] bool is_reached() const { return low <= high; }
};

/// A step's nodes, or the same nodes again after a "spot" dividend.
struct PathLayer {
  struct Reading {
    double weight;
    PriceMap prices;
  };

  int step = 0;
  /// Of the dividend that leads here from the layer before, or 0 if a step does.
  double fall = 0;
  std::vector<Reading> readings{};
  /// Of all the readings so far, these and any before today included. An average's ends at 1.
  double weight = 0;
  /// For each of the mesh's nodes, from the lowest.
  std::vector<PathRange> ranges{};
};

/// Where a node leads in the next layer, and with what discounted weights.
struct Successors {
  int count;
  std::array<int, 3> nodes;
  PerBranch weights;
};

class PathLayers {
 public:
  /// Throws an InputError if "spot" dividends spread the paths over too many nodes.
  PathLayers(const Mesh& mesh, const Tree& method);

  [[nodiscard]] const std::vector<PathLayer>& layers() const { return layers_; }
  /// Of a node in the layer before `next`.
  [[nodiscard]] Successors successors(const PathLayer& next, int node) const;
  [[nodiscard]] PathUpdate update(const PathLayer& layer, int node) const;

 private:
  void add_layers();
  void add_observations();
  void add_fixings();
  void add_fixing(double time, double weight);
  void add_reading(int step, double time, PathLayer::Reading reading);
  void find_ranges(int averages);
  void narrow(PathRange& range, double variance) const;

  const Mesh& mesh_;
  const Inputs& inputs_;
  bool keeps_whole_ranges_;
  std::vector<PathLayer> layers_;
  /// The dates of the "spot" dividends, each of which starts a layer, and their steps.
  std::vector<double> fall_times_;
  std::vector<int> fall_steps_;
  /// The path state before the first layer reads the price.
  double start_ = 0;
};

}  // namespace variate::tree
