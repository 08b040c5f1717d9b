// Reads the price and the Greeks from today's nodes. The polynomial keeps to one side of an
// exercise boundary, where gamma jumps, so it is less accurate within a few cells of one.

#include "pricers/finite_difference/valuation.hpp"

#include <algorithm>

#include "pricers/analytic/european.hpp"

namespace variate::finite_difference {
namespace {

/// What the time stepper adds against underflow is no value.
double without_underflow_guard(double value) { return std::abs(value) < 1e-120 ? 0 : value; }

/// The nodes near the spot that are on its side of the exercise boundary, across which gamma jumps.
struct Neighbourhood {
  int first;
  int last;
  bool exercised;
};

Neighbourhood find_neighbourhood(const Rollback& rollback, int cell) {
  Neighbourhood near{cell, cell + 1,
                     rollback.is_exercised(cell) && rollback.is_exercised(cell + 1)};
  const auto belongs = [&](int node) {
    return node >= 0 && node <= rollback.last_node() && std::abs(node - cell) <= widest_stencil &&
           rollback.is_exercised(node) == near.exercised;
  };
  // An exercised node that ends the spot's cell stays, if the others would be too few.
  while (belongs(near.first) && belongs(near.first - 1)) --near.first;
  while (belongs(near.last) && belongs(near.last + 1)) ++near.last;
  if (near.last - near.first > 3) {
    if (!belongs(near.first)) ++near.first;
    if (!belongs(near.last)) --near.last;
  }
  return near;
}

/// The largest second difference near the spot: about gamma times the square of a cell.
double largest_bend(Numbers nodes, Numbers values, int cell) {
  double largest = 0;
  const int last = static_cast<int>(nodes.size()) - 2;
  for (int j = std::max(cell - 3, 1); j <= std::min(cell + 4, last); ++j) {
    const double width = nodes[j + 1] - nodes[j];
    const double bend = fit_polynomial(nodes, values, nodes[j], 3).curvature * width * width;
    largest = std::max(largest, bend);
  }
  return largest;
}

Valuation read_today(const GridProblem& problem, const Discretisation& grid,
                     const Rollback& rollback) {
  const double state = problem.underlying.initial_state();
  Numbers nodes = rollback.nodes();
  Numbers values = rollback.values();
  const int cell = cell_of(nodes, state);
  const double width = nodes[cell + 1] - nodes[cell];
  const bool fitted = grid.equations == Equations::fitted;
  Valuation valuation{.work = rollback.work()};
  if (problem.american) {
    const Neighbourhood near = find_neighbourhood(rollback, cell);
    valuation.is_exercised = near.exercised;
    if (near.first > std::max(cell - 2, 0) ||
        near.last < std::min(cell + 3, rollback.last_node())) {
      valuation.near_boundary_error = 0.25 * largest_bend(nodes, values, cell);
    }
    if (fitted) {
      nodes = nodes.subspan(near.first, near.last - near.first + 1);
      values = values.subspan(near.first, nodes.size());
    }
  }
  // A wide stencil only helps where the cells are narrow.
  const bool fine = width < 0.25 * grid.meshes.front().deviation * state && width < 0.25 * state;
  Derivatives fit = fit_polynomial(nodes, values, state, fitted && fine ? widest_stencil : 3);
  if (std::abs(fit.curvature) * width * width <
      1e-14 * (std::abs(fit.value) + std::abs(fit.slope) * state)) {
    fit.curvature = 0;
  }
  // Where the option is held, the equation itself gives theta.
  const Segment& first = grid.time_grid.front();
  double theta = first.rate * fit.value - first.carry * problem.underlying.spot() * fit.slope -
                 0.5 * first.variance * state * state * fit.curvature;
  if (problem.model_jumps) {
    theta += first.compensator * state * fit.slope -
             interpolate(rollback.nodes(), rollback.jump_term(), state);
  }
  valuation.today = {without_underflow_guard(fit.value),
                     {without_underflow_guard(fit.slope), without_underflow_guard(fit.curvature),
                      valuation.is_exercised ? 0 : without_underflow_guard(theta)}};
  return valuation;
}

}  // namespace

Valuation value_claim(const GridProblem& problem, const Discretisation& grid, Claim claim,
                      Rollback::Observer observer) {
  const bool premium_only = claim.premium_only;
  Rollback rollback(problem, grid, std::move(claim), std::move(observer));
  rollback.roll_to(0);
  Valuation valuation = read_today(problem, grid, rollback);
  // The smoothing weights have negative lobes, which can show far out of the money.
  constexpr double lobe = 1e-8;
  double& price = valuation.today.price;
  if (grid.equations == Equations::fitted && price < 0 && price > -lobe * problem.scale &&
      !problem.has_formula()) {
    price = 0;
  }
  if (problem.american) {
    double exercise = problem.exercise_value(problem.underlying.spot());
    if (premium_only) {
      exercise -= EuropeanValue(problem.payoff, problem.underlying, problem.variance,
                                0)(problem.underlying.initial_state());
    }
    price = std::max(price, exercise);
  }
  return valuation;
}

Valuation value_contract(const GridProblem& problem, const Discretisation& grid,
                         const MakeMeshes& make_meshes, const Rollback::Observer& observer,
                         const Rollback::Observer& successor_observer) {
  if (!problem.successor) return value_claim(problem, grid, {}, observer);
  const Discretisation successor_grid{grid.time_grid, make_meshes(*problem.successor),
                                      grid.equations};
  Rollback successor(*problem.successor, successor_grid, {}, successor_observer);
  Claim claim{.successor = [&successor](double time, double state) {
    successor.roll_to(time);
    return successor.value_at(state);
  }};
  if (problem.knock == Knock::in) {
    claim.final_value = [&problem](double /*price*/) { return problem.barriers.front().rebate; };
  }
  Valuation valuation = value_claim(problem, grid, std::move(claim), observer);
  valuation.work += successor.work();
  return valuation;
}

}  // namespace variate::finite_difference
