#pragma once

#include <optional>
#include <span>
#include <vector>

#include "pricers/finite_difference/jumps/jump_measure.hpp"
#include "pricers/finite_difference/jumps/normal_convolution.hpp"

namespace variate::finite_difference {

/// The jumps' term in the pricing equation, intensity·(E[V(state·e^jump)] − V(state)), on one row
/// of nodes. V is linear in the state between the nodes and beyond them, so what lies past a
/// barrier needs nodes of its own. Scaling all the states alike changes nothing.
class JumpIntegral {
 public:
  /// At least three increasing states, of which the first may be 0.
  JumpIntegral(const JumpMeasure& jumps, Numbers states);

  /// Writes the term at every node.
  void apply(Numbers values, std::span<double> out);
  /// The cost of one `apply`, in steps of one node of a European.
  [[nodiscard]] double work() const;

 private:
  /// The integral at a node is `carried` times that at the next one out, plus the cell between.
  struct Link {
    double carried;
    double own;
    double next;
  };
  struct Recursion {
    bool rises;
    /// The weights of the outermost node and of its neighbour in the integral there.
    double outer;
    double inner;
    /// From the outermost cell inward.
    std::vector<Link> links;
  };

  static Recursion recursion_for(const ExponentialJumps& jumps, Numbers states);

  double intensity_;
  std::size_t node_count_;
  bool starts_at_zero_;
  std::optional<NormalConvolution> normal_;
  std::vector<Recursion> recursions_;
};

}  // namespace variate::finite_difference
