#include "pricers/finite_difference/valuation.hpp"

#include <algorithm>

#include "pricers/analytic/european.hpp"

namespace variate::finite_difference {
namespace {

/// What is left of the stepper's dust is no value.
double without_dust(double value) { return std::abs(value) < 1e-120 ? 0 : value; }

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

Valuation read_today(const Terms& terms, const Plan& plan, const Rollback& rollback) {
  const double state = terms.underlying.initial_state();
  Numbers nodes = rollback.live_nodes();
  Numbers values = rollback.live_values();
  const int cell = cell_of(nodes, state);
  const double width = nodes[cell + 1] - nodes[cell];
  const bool production = plan.equations == Equations::production;
  Valuation valuation{.work = rollback.work()};
  bool exercised = false;
  if (terms.american) {
    const Neighbourhood near = find_neighbourhood(rollback, cell);
    exercised = near.exercised;
    if (near.first > cell - 2 || near.last < cell + 3) {
      valuation.boundary_doubt = 0.25 * largest_bend(nodes, values, cell);
    }
    if (production) {
      nodes = nodes.subspan(near.first, near.last - near.first + 1);
      values = values.subspan(near.first, nodes.size());
    }
  }
  // A wide stencil only helps where the cells are narrow.
  const bool fine = width < 0.25 * plan.layout.front().deviation * state && width < 0.25 * state;
  Derivatives fit = fit_polynomial(nodes, values, state, production && fine ? widest_stencil : 3);
  if (std::abs(fit.curvature) * width * width <
      1e-14 * (std::abs(fit.value) + std::abs(fit.slope) * state)) {
    fit.curvature = 0;
  }
  // Where the option is held, the equation itself gives theta.
  const Span& first = plan.timeline.front();
  const double theta = first.rate * fit.value - first.carry * terms.underlying.spot() * fit.slope -
                       0.5 * first.variance * state * state * fit.curvature;
  valuation.today = {
      without_dust(fit.value),
      {without_dust(fit.slope), without_dust(fit.curvature), exercised ? 0 : without_dust(theta)}};
  return valuation;
}

}  // namespace

Valuation value_claim(const Terms& terms, const Plan& plan, Claim claim,
                      Rollback::Observer observer) {
  const bool premium_only = claim.premium_only;
  Rollback rollback(terms, plan, std::move(claim), std::move(observer));
  rollback.roll_to(0);
  Valuation valuation = read_today(terms, plan, rollback);
  // The smoothing weights have negative lobes, which can show far out of the money.
  constexpr double lobe = 1e-8;
  const bool pays_cash = terms.payoff.shape() == Payoff::Shape::cash_digital;
  const double size = pays_cash ? terms.payoff.cash() : terms.underlying.spot();
  double& price = valuation.today.price;
  if (plan.equations == Equations::production && price < 0 && price > -lobe * size &&
      terms.payoff.expression() == nullptr) {
    price = 0;
  }
  if (terms.american) {
    double exercise = terms.exercise_value(terms.underlying.spot());
    if (premium_only) {
      exercise -= EuropeanValue(terms.payoff, terms.underlying, terms.variance,
                                0)(terms.underlying.initial_state());
    }
    price = std::max(price, exercise);
  }
  return valuation;
}

Terms plain_terms(Terms terms) {
  terms.american = false;
  terms.exercise_dates.clear();
  terms.corners.clear();
  terms.barrier.reset();
  terms.observations.clear();
  return terms;
}

Valuation value_contract(const Terms& terms, const Plan& plan, const LayOut& lay_out_twin,
                         const ContractObserver& observer) {
  Claim claim = knock_out_claim(terms);
  const auto value = [&] {
    if (!observer) return value_claim(terms, plan, claim);
    return value_claim(terms, plan, claim,
                       [&](const Rollback& rollback) { observer(rollback, claim.knocked_value); });
  };
  if (!terms.barrier || terms.knock == Knock::out) return value();
  const double rebate = terms.barrier->rebate;
  const Terms twin_terms = plain_terms(terms);
  const Plan twin_plan{plan.timeline, lay_out_twin(twin_terms), plan.equations};
  Rollback twin(twin_terms, twin_plan, {});
  claim.final_value = [rebate](double /*price*/) { return rebate; };
  claim.knocked_value = [&twin](double time, double state) {
    twin.roll_to(time);
    return twin.value_at(state);
  };
  Valuation valuation = value();
  valuation.work += twin.work();
  return valuation;
}

}  // namespace variate::finite_difference
