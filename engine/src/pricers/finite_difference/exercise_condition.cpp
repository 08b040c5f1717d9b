#include "pricers/finite_difference/exercise_condition.hpp"

#include <algorithm>

#include "pricers/analytic/european.hpp"

namespace variate::finite_difference {
namespace {

/// With no negative yield a vanilla's delta stays within ±1, so the exercise region is one run
/// from the end that is in the money.
bool is_exercised_from_one_end(const GridProblem& problem, const TimeGrid& time_grid) {
  const auto negative_yield = [](const Segment& segment) { return segment.carry > segment.rate; };
  return problem.barriers.empty() && !problem.model_jumps &&
         std::none_of(time_grid.begin(), time_grid.end(), negative_yield);
}

}  // namespace

ExerciseCondition::ExerciseCondition(const GridProblem& problem, const TimeGrid& time_grid,
                                     const Claim& claim)
    : problem_(problem),
      premium_only_(claim.premium_only),
      is_one_run_(is_exercised_from_one_end(problem, time_grid)) {
  if (problem.is_vanilla() && !claim.premium_only) {
    exercised_end_ = problem.payoff.is_call() ? Tridiagonal::End::high : Tridiagonal::End::low;
  }
}

void ExerciseCondition::set_nodes(Numbers nodes) {
  nodes_ = nodes;
  floor_.resize(problem_.american ? nodes.size() : 0);
  floor_map_ = {0, 0};
}

double ExerciseCondition::update(PriceMap map, double stretch, double time) {
  const bool unmoved = map.scale == floor_map_.scale && map.shift == floor_map_.shift;
  if (floor_.empty() || (unmoved && !premium_only_)) return 0;
  floor_map_ = map;
  const Numbers nodes = nodes_;
  const std::span<double> floor = floor_;
  if (problem_.is_vanilla()) {
    const double sign = problem_.payoff.sign();
    const double strike = problem_.payoff.strike();
    for (std::size_t j = 0; j < nodes.size(); ++j) floor[j] = sign * (map.price(nodes[j]) - strike);
  } else {
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      floor[j] = problem_.exercise_value(map.price(nodes[j]));
    }
  }
  if (premium_only_) {
    // Out of the money the floor is negative as it stands, and never binds.
    const EuropeanValue european(problem_.payoff, problem_.underlying, problem_.variance, time);
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      if (floor[j] > 0) floor[j] -= european(stretch * nodes[j]);
    }
  }
  return problem_.exercise_work * static_cast<double>(nodes.size());
}

}  // namespace variate::finite_difference
