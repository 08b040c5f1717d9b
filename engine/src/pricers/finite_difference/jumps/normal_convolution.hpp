#pragma once

#include <array>
#include <span>
#include <vector>

#include "models/processes.hpp"
#include "pricers/finite_difference/interpolation.hpp"

namespace variate::finite_difference {

/// The intensity times E[V(state·e^jump)] for normal jumps, where V is linear in the state between
/// the nodes and beyond them.
class NormalConvolution {
 public:
  /// The splines narrow with the mesh once it has more than `coarse_nodes`.
  NormalConvolution(const NormalJumps& jumps, Numbers states, int coarse_nodes);

  /// Adds it to `out` at every positive state.
  void add(Numbers values, std::span<double> out);
  /// The multiplications in one `add`.
  [[nodiscard]] std::size_t work() const;

 private:
  /// The nodes under one spline. Their weights start at `offset`.
  struct Support {
    int first;
    int count;
    std::size_t offset;
  };
  /// The four splines over one node's shifted state.
  struct Reading {
    int first;
    std::array<double, 4> weights;
  };

  void project(Numbers states, double first_knot, double spacing);

  std::vector<Support> supports_;
  std::vector<double> weights_;
  std::vector<double> kernel_;
  std::vector<Reading> readings_;
  std::vector<double> moments_;
  std::vector<double> convolved_;
};

}  // namespace variate::finite_difference
