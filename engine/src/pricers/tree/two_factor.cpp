#include "pricers/tree/two_factor.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/analytic/exact.hpp"
#include "pricers/control/control.hpp"
#include "pricers/tree/diagnostics.hpp"
#include "pricers/tree/extrapolation.hpp"
#include "pricers/tree/five_branch.hpp"
#include "pricers/tree/six_branch.hpp"
#include "pricers/tree/time_grid.hpp"

namespace variate::tree {
namespace {

bool is_basket(const Problem& problem) { return problem.product.basket.has_value(); }

NodeValue value_of(const Problem& problem, TwoFactorSize size) {
  if (is_basket(problem)) return {five_branch_nodes(problem, size)[0].values[1]};
  const ThreeNodes today = six_branch_nodes(problem, size);
  return {today.values[1], {today.delta(), today.gamma()}};
}

/// The nodes beside today's along each asset, with the control applied to every one.
std::array<ThreeNodes, 2> controlled_nodes(const Problem& problem, TwoFactorSize size,
                                           double coefficient) {
  std::array<ThreeNodes, 2> nodes = five_branch_nodes(problem, size);
  if (coefficient == 0) return nodes;
  const Problem twin = european_twin(problem);
  const std::array<ThreeNodes, 2> numerical = five_branch_nodes(twin, size);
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
  if (is_basket(problem)) {
    check(has_valid_five_branch_probabilities, "probability",
          "A probability is negative, because the correlation is too near ±1 for these steps. ");
  }
  check(has_short_steps, "coarse", "The steps are too long for this volatility and these rates. ");
  const double maturity = problem.maturity();
  warn_of_dates(
      problem, [&](int trial) { return equal_times(maturity, trial); }, steps, warnings);
}

}  // namespace

double two_factor_work(const Problem& problem, int steps) {
  return is_basket(problem) ? five_branch_work(problem, steps) : six_branch_work(problem, steps);
}

LatticeRun run_two_factors(const Problem& problem, TwoFactorSize size, bool with_control) {
  const NodeValue target = value_of(problem, size);
  if (!with_control) return {target};
  return {target,
          problem.product.has_early_exercise() ? value_of(european_twin(problem), size) : target};
}

std::vector<AssetGreeks> basket_greeks(const Problem& problem, TwoFactorSize size,
                                       double coefficient) {
  // With no volatility an asset's nodes would coincide, and give no slope.
  constexpr double least_volatility = 1e-4;
  Problem spread = problem;
  for (double& volatility : spread.dynamics.correlated_assets->volatilities) {
    volatility = std::max(volatility, least_volatility);
  }
  const std::array<ThreeNodes, 2> nodes = controlled_nodes(spread, size, coefficient);
  std::vector<AssetGreeks> greeks;
  for (std::size_t asset = 0; asset < 2; ++asset) {
    Problem moved = spread;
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
  if (problem.greeks && is_basket(problem)) {
    result.asset_greeks =
        basket_greeks(problem, {method.steps}, result.control ? result.control->coefficient : 0);
  }
  warn_of_two_factor_steps(problem, method.steps, result.warnings);
  if (recorder != nullptr) {
    recorder->numbers["steps"] = method.steps;
    recorder->numbers["branches"] = is_basket(problem) ? 5 : 6;
    recorder->numbers["timeStep"] = problem.maturity() / method.steps;
  }
  return result;
}

}  // namespace variate::tree
