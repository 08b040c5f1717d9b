#include "pricers/monte_carlo/multilevel/plan.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/multilevel/level.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"
#include "pricers/monte_carlo/statistics/bias.hpp"
#include "pricers/monte_carlo/work.hpp"
#include "variate/input_error.hpp"

namespace variate::monte_carlo {
namespace {

constexpr int piloted_levels = 4;
constexpr int pilot_blocks = 4;
/// Without `method.steps`, no level has more.
constexpr int most_level_steps = 4096;
/// No level may cost more than this many times the coarsest.
constexpr double most_level_share = 1.5;

struct Ladder {
  int coarsest_steps;
  std::vector<double> costs{};
};

Ladder ladder_of(const Problem& problem, const MonteCarlo& method) {
  // A path that is much coarser than this no longer follows a fine one.
  const int usual =
      std::max(steps_for_model(problem) / (method.scheme == PathScheme::best ? 8 : 4), 2);
  int halvings = 0;
  Ladder ladder{usual};
  if (method.steps) {
    for (halvings = 1; usual << (halvings + 1) <= *method.steps;) ++halvings;
    ladder.coarsest_steps = ((*method.steps - 1) >> halvings) + 1;
  }
  const TimeGrid grid = grid_of_level(problem, ladder.coarsest_steps, 0);
  const double steps = effective_steps(grid);
  if (method.steps) {
    while (halvings > 1 && std::ldexp(steps, halvings - 1) > *method.steps - 0.5) --halvings;
  } else {
    const double small_bias = 0.25 / std::sqrt(std::max(method.paths, block_size));
    halvings = 2;
    while (relative_step_bias(problem, method, std::ldexp(steps, halvings)) > small_bias &&
           count_steps(grid) << (halvings + 1) <= most_level_steps) {
      ++halvings;
    }
  }
  // Only the steps cost more on a finer level.
  const double coarsest = work_per_path(problem, method, grid);
  const double of_steps =
      work_per_path(problem, method, grid_of_level(problem, ladder.coarsest_steps, 1)) - coarsest;
  ladder.costs.push_back(coarsest);
  for (int level = 1; level <= halvings; ++level) {
    ladder.costs.push_back(coarsest + (std::ldexp(1.5, level) - 1) * of_steps);
  }
  return ladder;
}

double pilot_variance(const Problem& problem, MonteCarlo method, int coarsest_steps, int level) {
  // No request's seed is this large.
  method.seed = 0x1p53 + 2 * method.seed;
  const std::unique_ptr<Level> simulator = Level::make(problem, method, coarsest_steps, level);
  JointMoments moments;
  for (int block = 0; block < pilot_blocks; ++block) {
    const Lanes& values = simulator->simulate(block, nullptr).target;
    const double* variable = values.data();
    moments.merge(JointMoments::of(std::span(&variable, 1), block_size));
  }
  return moments.products(0, 0) / moments.count();
}

}  // namespace

double cautious_variance(const std::vector<double>& of_lower_levels, double measured) {
  return of_lower_levels.size() < 2 ? measured : std::max(measured, of_lower_levels.back() / 8);
}

MultilevelPlan::MultilevelPlan(const Problem& problem, const MonteCarlo& method) {
  Ladder ladder = ladder_of(problem, method);
  coarsest_steps = ladder.coarsest_steps;
  costs = std::move(ladder.costs);
  std::vector<double> variances;
  for (int level = 0; level < static_cast<int>(costs.size()); ++level) {
    if (level < piloted_levels) {
      variances.push_back(
          cautious_variance(variances, pilot_variance(problem, method, coarsest_steps, level)));
    } else {
      const double decay = std::sqrt(variances[piloted_levels - 1] / variances[piloted_levels - 3]);
      variances.push_back(variances.back() * std::fmin(std::fmax(decay, 0.25), 0.75));
    }
    const double cheapness = costs[0] / costs[level];
    const double best = level == 0 ? 1 : std::sqrt(variances[level] / variances[0] * cheapness);
    const double wanted =
        method.paths * std::fmin(best, std::fmin(most_level_share * cheapness, 1));
    paths.push_back(block_size * static_cast<int>(std::max(std::ceil(wanted / block_size), 1.0)));
  }
}

void check_multilevel(const Problem& problem, const MonteCarlo& method) {
  const auto refuse = [](const std::string& reason) {
    throw InputError("method.multilevel", "method.multilevel must be false " + reason + ".");
  };
  if (may_be_exercised_early(problem) || method.upper_bound) {
    refuse("with early exercise, whose rule would differ from level to level");
  }
  if (!controls_of(method).empty()) refuse("with a control: each level is the next one's control");
  if (method.sampling != Sampling::random || method.antithetic || method.moment_matching ||
      method.importance) {
    refuse("with other variance reduction. Its levels take plain random paths");
  }
  if (relative_step_bias(problem, method, 1) == 0) {
    refuse("here, since the steps leave no bias to remove");
  }
}

double work_of_multilevel(const Problem& problem, const MonteCarlo& method) {
  const std::vector<double> costs = ladder_of(problem, method).costs;
  const double table = is_compound(problem.product) ? SecondStageValue::work(problem) : 0;
  double work = 0;
  for (std::size_t level = 0; level < costs.size(); ++level) {
    const int blocks = level < piloted_levels ? pilot_blocks + 1 : 1;
    work += method.paths * costs[0] + blocks * block_size * costs[level] + 4 * table;
  }
  return work;
}

}  // namespace variate::monte_carlo
