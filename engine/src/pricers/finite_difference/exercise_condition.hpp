#pragma once

#include <vector>

#include "pricers/finite_difference/claim.hpp"
#include "pricers/finite_difference/diffusion_operator.hpp"
#include "pricers/finite_difference/time_grid.hpp"

namespace variate::finite_difference {

/// American exercise: at every step the values may not fall below those of exercise.
class ExerciseCondition {
 public:
  /// Keeps a reference to the problem.
  ExerciseCondition(const GridProblem& problem, const TimeGrid& time_grid, const Claim& claim);

  /// Keeps a reference to the nodes.
  void set_nodes(Numbers nodes);
  /// For prices of map.price(node), and states of stretch·node. Returns its work, in node steps.
  double update(PriceMap map, double stretch, double time);

  /// It has no floor unless the problem is American.
  [[nodiscard]] Obstacle obstacle() const { return {floor_, exercised_end_, is_one_run_}; }

 private:
  const GridProblem& problem_;
  bool premium_only_;
  bool is_one_run_;
  std::optional<Tridiagonal::End> exercised_end_;
  Numbers nodes_;
  std::vector<double> floor_;
  /// The map from node to price that the floor was made for.
  PriceMap floor_map_{0, 0};
};

}  // namespace variate::finite_difference
