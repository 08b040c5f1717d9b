#pragma once

#include <optional>
#include <vector>

namespace variate::finite_difference {

/// Where the nodes of a log grid go. All but `width` and `power` are states.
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
  /// If positive, (state^power − 1)/power takes the place of the log state. Not with `on_node`.
  double power = 0;
};

/// `points`·`refinement` intervals. Each refinement keeps the nodes of the mesh without it.
std::vector<double> make_nodes(const MeshShape& shape, int points, int refinement);

/// A mesh that is fine around any number of states.
struct MeshClusters {
  double low;
  double high;
  std::vector<double> centres;
  /// At a distance d from the nearest centre, in the log state, the spacing is
  /// growth·√(width² + d²).
  double width;
  double growth;
  /// The nearest node is moved onto each of these.
  std::vector<double> anchors{};
};

/// Raises `growth` if the nodes would number more than about `most_points`.
std::vector<double> make_clustered_nodes(MeshClusters clusters, int most_points);

}  // namespace variate::finite_difference
