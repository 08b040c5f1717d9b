#pragma once

#include <optional>
#include <vector>

namespace variate::finite_difference {

/// Where the nodes of a log grid go. All but `width` are states.
struct MeshShape {
  double low;
  double high;
  /// Each of these that lies between the ends gets a node, and the spacing bends a little to suit.
  std::vector<double> anchors{};
  /// This gets a node by sliding the whole mesh.
  std::optional<double> on_node{};
  /// If given, the spacing is finest here and grows as a sinh (Tavella and Randall, 2000).
  std::optional<double> centre{};
  /// How far from the centre, in the log state, the spacing stays near its finest.
  double width = 1;
};

/// `points`·`refinement` intervals. Each refinement keeps the nodes of the mesh without it.
std::vector<double> make_nodes(const MeshShape& shape, int points, int refinement);

}  // namespace variate::finite_difference
