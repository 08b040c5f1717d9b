#include "pricers/tree/two_factor.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/analytic/exact.hpp"
#include "pricers/control/control.hpp"
#include "pricers/tree/diagnostics.hpp"
#include "pricers/tree/extrapolation.hpp"
#include "pricers/tree/five_branch.hpp"
#include "pricers/tree/nine_branch.hpp"
#include "pricers/tree/six_branch.hpp"
#include "pricers/tree/time_grid.hpp"

namespace variate::tree {
namespace {

enum class Branches { five = 5, six = 6, nine = 9 };

Branches branches_for(const Product& product) {
  if (!product.basket) return Branches::six;
  return has_exercise_ridge(product) ? Branches::nine : Branches::five;
}

/// On the lattice that suits `target`, since a control must branch as its target does.
TodaysNodes nodes_of(const Problem& problem, const Product& target, TwoFactorSize size) {
  const Branches branches = branches_for(target);
  if (branches == Branches::six) return six_branch_nodes(problem, size);
  return branches == Branches::nine ? nine_branch_nodes(problem, size)
                                    : five_branch_nodes(problem, size);
}

/// The nodes beside today's along each asset, with the control applied to every one.
std::array<ThreeNodes, 2> controlled_nodes(const Problem& problem, TwoFactorSize size,
                                           double coefficient) {
  std::array<ThreeNodes, 2> nodes = nodes_of(problem, problem.product, size);
  if (coefficient == 0) return nodes;
  const Problem twin = european_twin(problem);
  const std::array<ThreeNodes, 2> numerical = nodes_of(twin, problem.product, size);
  for (std::size_t asset = 0; asset < 2; ++asset) {
    for (std::size_t index = 0; index < 3; ++index) {
      Problem moved = twin;
      moved.market.assets[asset].spot = nodes[asset].states[index];
      double& value = nodes[asset].values[index];
      value = apply_control(value, {exact_value(moved).value, numerical[asset].values[index]},
                            coefficient);
    }
  }
  return nodes;
}

/// Whether no step has so much variance, or so much interest, that the lattice misses the model.
bool has_short_steps(const Problem& problem, int steps) {
  const double maturity = problem.maturity();
  double variance = 0;
  if (const auto& model = problem.dynamics.lognormal_variance) {
    variance = std::max(model->v0, 2 * model->xi * model->xi);
  } else {
    for (const double volatility : problem.dynamics.correlated_assets->volatilities) {
      variance = std::max(variance, volatility * volatility);
    }
  }
  double interest = 0;
  const auto allow_for = [&](const Curve& curve) {
    interest = std::max(interest, std::abs(TermStructure::of_rates(curve).total(maturity)));
  };
  if (problem.product.has_early_exercise()) {
    allow_for(problem.market.rate);
    allow_for(problem.market.yield);
    for (const Asset& asset : problem.market.assets) allow_for(asset.yield);
  }
  return variance * maturity <= 0.1 * std::max(steps, 10) && interest <= 0.01 * std::max(steps, 40);
}

void warn_of_two_factor_steps(const Problem& problem, int steps, std::vector<Warning>& warnings) {
  const auto check = [&](auto* holds, const char* code, const char* complaint) {
    if (holds(problem, steps)) return;
    constexpr int most_tried = 10000;
    const int needed =
        fewest_steps(steps, most_tried, [&](int trial) { return holds(problem, trial); });
    warnings.push_back({code, "method.steps", complaint + advise_steps(needed)});
  };
  if (branches_for(problem.product) == Branches::five) {
    check(has_valid_five_branch_probabilities, "probability",
          "A probability is negative, because the correlation is too near ±1 for these steps. ");
  }
  check(has_short_steps, "coarse", "A step is too long for this volatility and these rates. ");
  const double maturity = problem.maturity();
  warn_of_dates(
      problem, [&](int trial) { return equal_times(maturity, trial); }, steps, warnings);
}

/// The contract's value, and if asked that of its European twin as the control.
LatticeRun run_two_factors(const Problem& problem, TwoFactorSize size, bool with_control) {
  const Product& product = problem.product;
  const auto value_of = [&](const TodaysNodes& nodes) {
    const ThreeNodes& first = nodes[0];
    return NodeValue{first.values[1],
                     product.basket ? Greeks{} : Greeks{first.delta(), first.gamma()}};
  };
  const TodaysNodes target = nodes_of(problem, product, size);
  LatticeRun run{value_of(target)};
  if (with_control) {
    run.control = product.has_early_exercise()
                      ? value_of(nodes_of(european_twin(problem), product, size))
                      : run.target;
  }
  return run;
}

/// A basket's delta and gamma from the nodes beside today's, and its vega by bumping, all corrected
/// by the European twin with this coefficient.
std::vector<AssetGreeks> basket_greeks(const Problem& problem, TwoFactorSize size,
                                       double coefficient) {
  // With no volatility an asset's nodes would coincide, and give no slope.
  constexpr double least_volatility = 1e-4;
  Problem floored = problem;
  for (double& volatility : floored.dynamics.correlated_assets->volatilities) {
    volatility = std::max(volatility, least_volatility);
  }
  const std::array<ThreeNodes, 2> nodes = controlled_nodes(floored, size, coefficient);
  std::vector<AssetGreeks> greeks;
  for (std::size_t asset = 0; asset < 2; ++asset) {
    Problem moved = floored;
    double& volatility = moved.dynamics.correlated_assets->volatilities[asset];
    const double middle = volatility;
    const auto price_at = [&](double tried) {
      volatility = tried;
      return controlled_nodes(moved, size, coefficient)[0].values[1];
    };
    const double bump = 0.01 * middle;
    const double vega = (price_at(middle + bump) - price_at(middle - bump)) / (2 * bump);
    greeks.push_back({nodes[asset].delta(), nodes[asset].gamma(), vega});
  }
  return greeks;
}

void warn_of_basket_greeks(const Problem& problem, Result& result) {
  if (branches_for(problem.product) != Branches::nine) return;
  if (const char* caveat = nine_branch_greeks_caveat(problem, result.price)) {
    result.warnings.push_back({"rough-greeks", "greeks", caveat});
  }
}

}  // namespace

double two_factor_work(const Problem& problem, int steps) {
  const Branches branches = branches_for(problem.product);
  if (branches == Branches::six) return six_branch_work(problem, steps);
  return branches == Branches::nine ? nine_branch_work(problem, steps)
                                    : five_branch_work(problem, steps);
}

Result price_two_factors(const Problem& problem, const Tree& method, Recorder* recorder) {
  const bool with_control = method.control.kind != Control::none;
  const bool averaged = !problem.product.payoff.is_vanilla();
  const auto run = [&](int steps, RunPurpose /*purpose*/) {
    const LatticeRun fine = run_two_factors(problem, {steps, averaged}, with_control);
    if (!method.extrapolate) return fine;
    const int half = steps / 2;
    return extrapolate(fine, run_two_factors(problem, {half, averaged}, with_control),
                       static_cast<double>(steps) / half);
  };
  Result result = price_with_control(problem, method.control, method.steps, run, recorder);
  if (problem.greeks && problem.product.basket) {
    result.asset_greeks =
        basket_greeks(problem, {method.steps}, result.control ? result.control->coefficient : 0);
    warn_of_basket_greeks(problem, result);
  }
  warn_of_two_factor_steps(problem, method.steps, result.warnings);
  if (recorder != nullptr) {
    recorder->numbers["steps"] = method.steps;
    recorder->numbers["branches"] = static_cast<int>(branches_for(problem.product));
    recorder->numbers["timeStep"] = problem.maturity() / method.steps;
  }
  return result;
}

}  // namespace variate::tree
