#pragma once

#include <optional>
#include <span>
#include <vector>

#include "math/simd.hpp"
#include "pricers/finite_difference/jumps/jump_measure.hpp"
#include "pricers/finite_difference/jumps/normal_convolution.hpp"

namespace variate::finite_difference {

/// The jumps' term in the pricing equation, intensity·(E[V(state·e^jump)] − V(state)), on one row
/// of nodes. V is linear in the state between the nodes and beyond them, so what lies past a
/// barrier needs nodes of its own. Scaling all the states alike changes nothing.
class JumpIntegral {
 public:
  /// At least three increasing states, of which the first may be 0. Up to `coarse_nodes` of them,
  /// normal jumps have an error of about 1e-4 of their size that no refinement shows.
  JumpIntegral(const JumpMeasure& jumps, Numbers states, int coarse_nodes = 256);

  /// Writes the term at every node.
  void apply(Numbers values, std::span<double> out);
  /// The cost of one `apply`, in steps of one node of a European.
  [[nodiscard]] double work() const;

 private:
  /// Two exponentials at once. Their integrals at a node are `carried` times those at the next one
  /// out, plus the cell between: its two values and its bend.
  struct Link {
    simd::Pair carried;
    simd::Pair own;
    simd::Pair next;
    simd::Pair bend;
  };
  struct Recursion {
    bool rises;
    /// The weights of the outermost node and of its neighbour in the integral there.
    simd::Pair outer;
    simd::Pair inner;
    /// From the outermost cell inward.
    std::vector<Link> links;
  };

  static void fill_lane(const ExponentialJumps& jumps, Numbers states, int lane,
                        Recursion& recursion);
  void find_bends(Numbers values);

  double intensity_;
  std::vector<double> states_;
  std::optional<NormalConvolution> normal_;
  std::vector<Recursion> recursions_;
  /// Whether the jumps are mostly within a cell, where a straight line would add to their variance.
  bool follows_bends_;
  /// Half the second derivative in the cell above each node, times the cell's width squared.
  std::vector<double> bends_;
};

}  // namespace variate::finite_difference
