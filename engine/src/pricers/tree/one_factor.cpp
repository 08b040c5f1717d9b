#include "pricers/tree/one_factor.hpp"

#include <array>
#include <cmath>
#include <optional>

#include "math/polynomial.hpp"
#include "pricers/tree/diagnostics.hpp"
#include "pricers/tree/measured_error.hpp"
#include "pricers/tree/missed_exercise.hpp"
#include "pricers/tree/nonlinearity_error.hpp"
#include "pricers/tree/one_factor_tree.hpp"
#include "pricers/tree/path_layers.hpp"

namespace variate::tree {
namespace {

Result price_on(const OneFactorTree& tree, const Problem& problem, const Tree& method,
                Recorder* recorder) {
  const auto run = [&](int size, RunPurpose purpose) {
    return tree.run(size, purpose == RunPurpose::fit ? Extras{} : Extras{problem.greeks, recorder});
  };
  return price_with_control(problem, method.control, method.steps, std::cref(run), recorder,
                            tree.exact_control());
}

/// The middle of three spots, in nodes from today's. A lookback's value has a kink where the spot
/// passes its strike or its extreme so far, and they must all be on today's side of it.
int centre_of_spots(const Inputs& inputs, double spacing) {
  const Product& product = inputs.product;
  if (!product.extreme || (product.floating_strike && !product.past_extreme)) return 0;
  const int sign = product.extreme == RunningExtreme::highest ? 1 : -1;
  double kink = product.past_extreme.value_or(product.payoff.strike());
  if (!product.floating_strike && sign * (product.payoff.strike() - kink) > 0) {
    kink = product.payoff.strike();
  }
  const double lead = sign * std::log(inputs.underlying.spot() / kink);
  return std::abs(lead) >= spacing ? 0 : lead > 0 ? sign : -sign;
}

/// The nodes after today's have other averages and extremes, so delta and gamma come from two more
/// trees. Each starts a whole node away, which leaves the strike where it was between nodes.
void add_path_greeks(const Inputs& inputs, const Tree& method, Result& result) {
  const double spacing =
      Branching(inputs, method.lattice, steps_used(method.lattice, method.steps)).spacing();
  const int centre = centre_of_spots(inputs, spacing);
  const double spot = inputs.underlying.spot();
  std::array<double, 3> spots{};
  std::array<double, 3> prices{};
  std::array<double, 3> plains{};
  for (int index = 0; index < 3; ++index) {
    const int nodes = centre + index - 1;
    Problem moved = inputs.problem;
    moved.greeks = false;
    moved.market.spot = spot + inputs.underlying.initial_state() * std::expm1(nodes * spacing);
    const Inputs other(moved);
    const Result there =
        nodes == 0 ? result : price_on(OneFactorTree(other, method), moved, method, nullptr);
    spots[index] = moved.market.spot;
    prices[index] = there.price;
    plains[index] = there.plain.value_or(0);
  }
  const auto greeks_of = [&, theta = result.greeks->theta](const std::array<double, 3>& values) {
    const Derivatives fit = polynomial_through(spots.data(), values.data(), 3, spot);
    return Greeks{fit.slope, fit.curvature, theta};
  };
  result.greeks = greeks_of(prices);
  if (result.plain) result.plain_greeks = greeks_of(plains);
  if (inputs.product.extreme && !inputs.product.observations.empty() && !result.greeks->theta) {
    result.warnings.push_back({"rough-greeks", "greeks",
                               "A date falls within the tree's first steps, so theta is rough. "
                               "Raise method.steps."});
  }
}

void warn_of_steps(const Inputs& inputs, const Tree& method, std::vector<Warning>& warnings) {
  std::optional<Warning> warning = long_step_warning(inputs, method, method.steps, "method.steps");
  if (!warning && is_fitted(method.control)) {
    warning = long_step_warning(inputs, method, method.control.fit_from, "method.fitFrom");
  }
  if (warning) warnings.push_back(*warning);
  const auto times_of = [&](int steps) {
    return equal_variance_times(inputs.variance, inputs.maturity,
                                steps_used(method.lattice, steps));
  };
  warn_of_dates(inputs.problem, std::cref(times_of), method.steps, warnings);
}

}  // namespace

Result price_one_factor(const Problem& problem, const Tree& method, Recorder* recorder) {
  const Inputs inputs(problem);
  const OneFactorTree tree(inputs, method);
  Result result = price_on(tree, problem, method, recorder);
  warn_of_steps(inputs, method, result.warnings);
  if (!problem.product.barriers.empty()) {
    const auto run_at = [&](const TestedBarriers& moved) {
      return tree.run(method.steps, {.barriers = &moved});
    };
    warn_of_barrier(inputs, method, run_at, result);
  }
  if (result.warnings.empty()) warn_of_missed_exercise(inputs, method, result);
  if (result.warnings.empty() && (carries_path(problem.product) || problem.product.first_stage)) {
    warn_of_measured_error(inputs, method, tree.order(), result);
  }
  if (problem.greeks && carries_path(problem.product)) add_path_greeks(inputs, method, result);
  warn_of_jumps(inputs, method, result);
  // A price of 0 may only mean that no node reaches the strike.
  const bool is_out_of_reach = problem.product.is_plain() && result.price == 0;
  if ((inputs.payoff.is_formula() || is_out_of_reach) && result.warnings.empty()) {
    Tree plain = method;
    plain.control = {};
    const auto price_on_tree = [&](const Problem& other) {
      const Inputs other_inputs(other);
      return OneFactorTree(other_inputs, plain).run(method.steps, {}).target.price;
    };
    warn_of_steep_payoff(inputs, method, price_on_tree, result);
  }
  return result;
}

}  // namespace variate::tree
