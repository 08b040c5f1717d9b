#pragma once

#include <vector>

namespace variate::finite_difference::two_factor {

/// A place where an axis is fine. It adds weight/√(width² + distance²) to the density of nodes.
struct Cluster {
  double centre;
  double width;
  double weight = 1;
};

/// Where the nodes of one axis go.
struct AxisShape {
  struct End {
    double at;
    /// A free end only cuts off what is too far away to matter, and may be moved further out.
    bool free = true;
  };
  End low;
  End high;
  std::vector<Cluster> clusters{};
  /// In order. Each that lies between the ends gets a node.
  std::vector<double> anchors{};

  /// The integral of the density: a fair number of intervals is in proportion to it.
  [[nodiscard]] double stretched_length() const;
};

/// About `intervals` intervals, and `margin` more beyond each free end, each split into
/// `refinement`.
std::vector<double> make_axis(const AxisShape& shape, int intervals, int refinement, int margin);

}  // namespace variate::finite_difference::two_factor
