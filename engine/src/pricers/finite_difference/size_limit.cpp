#include "pricers/finite_difference/size_limit.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/control/lattice_control.hpp"
#include "pricers/finite_difference/grid_problem.hpp"
#include "problem/schedule.hpp"
#include "problem/work.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference {
namespace {

/// The work is foreseen only roughly, so it is charged twice over.
constexpr double charge = 2 * node_step_cost;
constexpr double most_points = 8e5;
/// Each dividend may bring a mesh of its own.
constexpr double most_stored_nodes = 8e6;
/// Vega and rho take two more grids each.
constexpr double grids_for_greeks = 5;

/// A knock-in reads its vanilla beyond the barrier, and nodes that slide need a new integral.
double jump_work(const Problem& problem) {
  const Product& product = problem.product;
  const bool slides = product.barriers.size() > 1 && !problem.market.dividends.empty();
  const double terms = has_small_jumps(*problem.dynamics.jumps) ? 8 : 1;
  return terms * (6 + (slides ? 40 : 0)) + (product.knock == Knock::in ? 14 : 0);
}

/// The work of one node in one step, for the target and its control, in node steps.
double node_work(const Problem& problem, Control control) {
  const Product& product = problem.product;
  double work = 1;
  if (product.has_early_exercise()) work += 2 + work_of_payoff(product.exercise_payoff());
  // A barrier that a dividend's escrow moves needs a new matrix at every step.
  if (!product.barriers.empty()) work += problem.market.dividends.empty() ? 1 : 5;
  // Nodes that move read it afresh at every step.
  if (problem.dynamics.local_volatility) work += local_volatility_work;
  if (problem.dynamics.jumps) work += jump_work(problem);
  // The contract that it may turn into is rolled back too.
  if (product.first_stage || (product.knock == Knock::in && product.has_early_exercise()))
    work *= 2;
  if (control != Control::none && problem.dynamics.jumps) return 2 * work;
  if (control != Control::none) work += control == Control::per_step ? 15 : 1;
  return work;
}

}  // namespace

FiniteDifference at_size(FiniteDifference method, int steps) {
  const double points = std::round(1.0 * method.points * steps / method.steps);
  method.points = static_cast<int>(std::clamp(points, 2.0, 2e9));
  method.steps = steps;
  return method;
}

void check_size(const Problem& problem, const FiniteDifference& method) {
  const LatticeControl& control = method.control;
  const double dividends = static_cast<double>(problem.market.dividends.size());
  const double point_limit = std::min(std::floor(most_stored_nodes / (dividends + 1)), most_points);
  const bool fitted = is_fitted(control);
  if (method.points > point_limit ||
      (fitted && at_size(method, control.fit_to).points > point_limit)) {
    throw InputError(
        method.points > point_limit ? "method.points" : "method.fitTo",
        "A grid for this request may have at most " + to_text(point_limit, 9) + " points.");
  }

  const double dates = static_cast<double>(schedule_of(problem).size());
  const double per_node = node_work(problem, control.kind);
  // A stopped control is valued in closed form once a step, or at each node past an observation.
  const double hedge = is_stopped(control.kind) ? 15.0 * (control.hedge_dates + 2) : 0;
  const double jumps =
      problem.dynamics.jumps && !has_small_jumps(*problem.dynamics.jumps)
          ? jump_measure_of(*problem.dynamics.jumps).intensity() * problem.maturity()
          : 0;
  const auto work_at = [&](const FiniteDifference& sized) {
    const double steps = std::max<double>(sized.steps, steps_per_jump * jumps);
    const double nodes = sized.points + 40.0;
    const double once =
        (per_node * nodes + hedge) * steps + (100 + 3 * per_node + hedge) * nodes * dates;
    return charge * (problem.greeks ? grids_for_greeks : 1) * once;
  };
  const bool by_steps = method.steps >= std::max<double>(method.points, steps_per_jump * jumps);
  const auto work_of_size = [&](int size) {
    FiniteDifference sized = method;
    (by_steps ? sized.steps : sized.points) = size;
    return work_at(sized);
  };
  check_work(by_steps ? "method.steps" : "method.points", by_steps ? 1 : 2,
             by_steps ? method.steps : method.points, work_of_size);
  if (!fitted) return;
  check_work("method.fitTo", control.fit_from + 1, control.fit_to, [&](int last) {
    double work = work_at(method);
    for (int size = control.fit_from; size <= last; ++size) work += work_at(at_size(method, size));
    return work;
  });
}

}  // namespace variate::finite_difference
