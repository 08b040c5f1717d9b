#pragma once

#include <algorithm>

#include "pricers/finite_difference/grid_problem.hpp"
#include "pricers/finite_difference/interpolation.hpp"

// The boundary conditions in the price: at each end a continuous barrier, or else a straight line.

namespace variate::finite_difference {

/// The nodes in use. A continuous barrier holds the one at its end, and those beyond are idle.
struct LiveNodes {
  int first = 0;
  int last = 0;

  [[nodiscard]] bool contains(int node) const { return node >= first && node <= last; }
  template <class Number>
  [[nodiscard]] std::span<Number> of(std::span<Number> row) const {
    return row.subspan(first, last - first + 1);
  }
  bool operator==(const LiveNodes&) const = default;
};

/// There are always at least three.
inline LiveNodes find_live_nodes(const GridProblem& problem, Numbers nodes, PriceMap to_price) {
  const int last = static_cast<int>(nodes.size()) - 1;
  LiveNodes live{0, last};
  if (!problem.has_continuous_barrier()) return live;
  for (const BarrierLevel& barrier : problem.barriers) {
    const auto is_below = [&](double node) {
      return (problem.breached(to_price.price(node)) == &barrier) != barrier.is_up();
    };
    const auto below = static_cast<int>(std::partition_point(nodes.begin(), nodes.end(), is_below) -
                                        nodes.begin());
    if (barrier.is_up()) {
      live.last = std::clamp(below, live.first + 2, last);
    } else {
      live.first = std::clamp(below - 1, 0, last - 2);
    }
  }
  return live;
}

/// Beyond an end of the mesh the value is taken to be a bond plus some shares, each of which rolls
/// back exactly. At a state of 0 there are no shares, which is right for a price that stays there.
class LinearEdge {
 public:
  /// The end of the mesh is its first node if `low`, and otherwise its last.
  explicit LinearEdge(bool low) : low_(low) {}

  [[nodiscard]] double at_end(Numbers row) const { return low_ ? row.front() : row.back(); }

  /// Takes the line through the two outermost values.
  void fit(Numbers nodes, Numbers values) {
    const std::size_t inner = low_ ? 1 : nodes.size() - 2;
    shares_ = (at_end(values) - values[inner]) * (at_end(nodes) / (at_end(nodes) - nodes[inner]));
    bond_ = at_end(values) - shares_;
  }

  /// The line's value at this multiple of the end node.
  [[nodiscard]] double beyond(double multiple) const { return bond_ + shares_ * multiple; }

  /// The value at the end node, one step earlier. Where exercise is worth more, the line becomes
  /// that of exercise.
  double roll_back(double discount, double growth, Numbers nodes, Numbers floor) {
    bond_ *= discount;
    shares_ *= growth;
    if (floor.empty() || bond_ + shares_ > at_end(floor)) return bond_ + shares_;
    fit(nodes, floor);
    return at_end(floor);
  }

 private:
  bool low_;
  /// What each is worth at the end node.
  double bond_ = 0;
  double shares_ = 0;
};

}  // namespace variate::finite_difference
