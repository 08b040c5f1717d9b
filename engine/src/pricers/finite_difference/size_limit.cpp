#include "pricers/finite_difference/size_limit.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/control/lattice_control.hpp"
#include "pricers/finite_difference/terms.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

// Work is counted in steps of one node of a European, which take 2 to 4 ns in WebAssembly.

namespace variate::finite_difference {
namespace {

constexpr double most_work = 1.2e10;
constexpr double most_points = 8e5;
/// Each dividend may bring a mesh of its own.
constexpr double most_stored_nodes = 8e6;
/// Vega and rho take two more grids each.
constexpr double grids_for_greeks = 5;

double count_dates(const Problem& problem) {
  const Market& market = problem.market;
  return static_cast<double>(market.dividends.size() + problem.product.observations.size() +
                             problem.product.early_exercise.dates.size() +
                             market.rate.points.size() + market.yield.points.size() +
                             problem.dynamics.volatility->points.size());
}

/// The work of one node in one step, for the target and its control.
double node_work(const Problem& problem, Control control) {
  const Product& product = problem.product;
  double work = 1;
  if (product.has_early_exercise()) work += 2 + work_of_payoff(product.payoff);
  // A barrier that a dividend's escrow moves needs a new matrix at every step.
  if (!product.barriers.empty()) work += problem.market.dividends.empty() ? 1 : 5;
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

  const double dates = count_dates(problem) + 1;
  const double per_node = node_work(problem, control.kind);
  // A stopped control is valued in closed form once a step, or at each node past an observation.
  const double hedge = is_stopped(control.kind) ? 15.0 * (control.hedge_dates + 2) : 0;
  const auto work_at = [&](const FiniteDifference& sized) {
    const double nodes = sized.points + 40.0;
    const double once =
        (per_node * nodes + hedge) * sized.steps + (100 + 3 * per_node + hedge) * nodes * dates;
    return problem.greeks ? grids_for_greeks * once : once;
  };
  const double own_work = work_at(method);
  if (own_work > most_work) {
    throw InputError(
        method.steps >= method.points ? "method.steps" : "method.points",
        "This grid would take too long. For this request, steps × points may be at most about " +
            to_text(1.0 * method.steps * method.points * most_work / own_work, 2) + ".");
  }
  double work = own_work;
  for (int size = control.fit_from; fitted && size <= control.fit_to; ++size) {
    work += work_at(at_size(method, size));
    if (work > most_work) {
      throw InputError("method.fitTo",
                       "This fit would take too long. For this request, "
                       "method.fitTo must be under " +
                           to_text(size) + ".");
    }
  }
}

}  // namespace variate::finite_difference
