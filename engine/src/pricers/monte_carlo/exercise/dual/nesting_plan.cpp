#include "pricers/monte_carlo/exercise/dual/nesting_plan.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/paths/lanes.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"

namespace variate::monte_carlo {
namespace {

/// Of one branch from each exercise date to the next. It is kept apart from the work limits' other
/// costs, since it decides the number of branches, and so a seed's digits.
double work_to_branch(const Problem& problem, const TimeGrid& grid) {
  const Dynamics& dynamics = problem.dynamics;
  const Product& product = problem.product;
  const double factors = count_factors(dynamics);
  double to_step = 5 + factors * (7 + 0.4 * factors);
  if (dynamics.has_stochastic_variance() || dynamics.local_volatility) to_step += 45;
  if (dynamics.jumps) to_step += 30;
  if (is_bridged(product)) to_step += 40.0 * product.barriers.size();
  const double to_value = 15 + 8 * factors + 4.0 * product.payoff.formula_length() +
                          (product.knock == Knock::in ? 15 : 0);
  return count_steps(grid) * to_step + (count_exercise_dates(grid) + 1) * to_value;
}

int power_of_two_near(double wanted, int least, int most) {
  return static_cast<int>(
      std::clamp(std::exp2(std::round(std::log2(wanted))), 1.0 * least, 1.0 * most));
}

}  // namespace

NestingPlan::NestingPlan(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid) {
  constexpr double most_bytes = 160e6;
  const double per_branch = work_to_branch(problem, grid);
  price_branches = power_of_two_near(7e3 / per_branch, 2, 16);
  gap_branches =
      power_of_two_near(std::max(2.5e5 / per_branch, std::min(64.0, 2e6 / per_branch)), 16, 256);
  fitting_branches = power_of_two_near(3e4 / per_branch, 16, 64);
  const double bytes_per_block =
      (count_exercise_dates(grid) + 1.0) * (count_factors(problem.dynamics) + 7) * sizeof(Lanes);
  const double blocks = std::ceil(1.0 * method.paths / block_size);
  const double most_fitting = count_factors(problem.dynamics) > 1 ? 64 : 16;
  fitting_blocks = static_cast<int>(std::max(
      std::min(std::clamp(blocks / 8, 8.0, most_fitting), most_bytes / bytes_per_block), 1.0));
  work = per_branch * block_size *
         (fitting_blocks * (fitting_branches + 4.0) + blocks * (price_branches + 1) +
          std::ceil(blocks / blocks_per_gap_block) * gap_branches);
}

}  // namespace variate::monte_carlo
