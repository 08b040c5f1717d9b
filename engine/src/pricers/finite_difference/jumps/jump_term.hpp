#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "pricers/finite_difference/grid_problem.hpp"
#include "pricers/finite_difference/jumps/jump_integral.hpp"

namespace variate::finite_difference {

/// The jump integral on a grid's nodes. A jump can leave the grid, or clear a barrier, so it keeps
/// further nodes beyond each end.
class JumpTerm {
 public:
  /// Keeps a reference to the problem, which must have jumps.
  explicit JumpTerm(const GridProblem& problem) : problem_(problem) {}

  /// The states are node + offset, and `to_price` maps a node to its price. Returns its work.
  double set_nodes(Numbers nodes, double offset, PriceMap to_price);
  /// `beyond` gives the value at a node outside the grid. Returns its work.
  double update(Numbers values, const std::function<double(double node)>& beyond);

  /// Per year, at each of the grid's nodes.
  [[nodiscard]] Numbers values() const { return Numbers(term_).subspan(below_, count_); }

 private:
  /// In order away from `edge`, on the side `outward`, ±1.
  [[nodiscard]] std::vector<double> states_beyond(double edge, int outward,
                                                  PriceMap to_price) const;

  const GridProblem& problem_;
  std::optional<JumpIntegral> integral_;
  double offset_ = 0;
  /// The grid's own are `count_` of these, after the first `below_`.
  std::vector<double> states_;
  std::size_t below_ = 0;
  std::size_t count_ = 0;
  std::vector<double> values_;
  std::vector<double> term_;
};

}  // namespace variate::finite_difference
