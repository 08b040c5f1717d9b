#include <algorithm>
#include <cmath>
#include <vector>

#include "pricers/analytic/exact.hpp"
#include "pricers/control/control.hpp"
#include "pricers/tree/adaptive/persistent_error.hpp"
#include "pricers/tree/extrapolation.hpp"
#include "pricers/tree/tree.hpp"
#include "pricers/tree/two_factor.hpp"
#include "problem/algorithm.hpp"
#include "problem/work.hpp"

// Early exercise with two factors: a lattice with the European as its control, whose steps
// double until Richardson's limit settles. The bound is read from how the sizes differ, with
// allowances for the errors that they can share.

namespace variate::tree {
namespace {

/// For the largest lattice. Its control and the smaller lattices take the rest.
constexpr WorkBudget largest_lattice_budget = WorkBudget::for_automatic().share(0.35);

constexpr int fewest_lattices = 4;

constexpr std::array<Scope, 2> lattice_scopes{{
    {feature::lognormal_variance, feature::early_exercise | market_without_spot_dividends},
    {feature::basket, feature::early_exercise | feature::rate_curve},
}};

bool suits_lattice(const Problem& problem) {
  return problem.product.has_early_exercise() && !is_basket_of_one(problem);
}

/// The fewest steps, up to `most`, that put a step on every Bermudan date, or else 1.
int period_of_dates(const Product& product, int most) {
  const std::vector<double>& dates = product.early_exercise.dates;
  const double maturity = product.maturity;
  for (int steps = 1; steps <= most; ++steps) {
    const auto is_on_step = [&](double date) {
      return std::abs(std::remainder(date / maturity * steps, 1.0)) < 1e-6;
    };
    if (std::all_of(dates.begin(), dates.end(), is_on_step)) return steps;
  }
  return 1;
}

/// The steps of each lattice, doubling up to the most that the work allows. Where they can, they
/// put a step on every Bermudan date.
std::vector<int> lattice_sizes(const Problem& problem) {
  constexpr int most_steps = 50000;
  int largest = 256;
  while (largest < most_steps &&
         largest_lattice_budget.affords(two_factor_work(problem, largest + largest / 16))) {
    largest += largest / 16;
  }
  int smallest = largest >> (fewest_lattices - 1);
  const int period = period_of_dates(problem.product, smallest);
  // Smaller lattices serve a loose tolerance.
  while (smallest / 2 >= std::max(32, 4 * period)) smallest /= 2;
  smallest -= smallest % period;
  std::vector<int> sizes;
  for (int steps = smallest; steps <= largest; steps *= 2) sizes.push_back(steps);
  return sizes;
}

/// Richardson's limit from the last two prices. Their error is not smooth enough in the steps to
/// trust the limits' agreement alone, so the bound is at least what the last doubling changed, and
/// at least what earlier doublings say it should have. On small lattices terms of different orders
/// can cancel in those changes, so there it is doubled.
Estimate limit_of(const RichardsonSeries& prices, int steps) {
  const double first_order = std::max(
      {std::abs(prices.change(0)), std::abs(prices.change(1)) / 2, std::abs(prices.change(2)) / 4});
  const double caution = steps < 512 ? 2 : 1;
  return {prices.limit(), caution * (first_order + 2 * std::abs(prices.change_in_limit()))};
}

/// Greeks extrapolated from a half and a quarter of the steps cost a fraction of the price.
void add_lattice_greeks(const Problem& problem, int steps, Result& result) {
  if (problem.product.basket) {
    const std::vector<AssetGreeks> coarse = basket_greeks(problem, {steps / 4, true}, 1);
    result.asset_greeks = basket_greeks(problem, {steps / 2, true}, 1);
    for (std::size_t asset = 0; asset < coarse.size(); ++asset) {
      for (const auto greek : {&AssetGreeks::delta, &AssetGreeks::gamma, &AssetGreeks::vega}) {
        double& value = result.asset_greeks[asset].*greek;
        value = richardson_limit(value, coarse[asset].*greek, 2);
      }
    }
    return;
  }
  const auto run = [&](int size, RunPurpose /*purpose*/) {
    return extrapolate(run_two_factors(problem, {size, true}, true),
                       run_two_factors(problem, {size / 2, true}, true), 2);
  };
  result.greeks = price_with_control(problem, {Control::european}, steps / 2, run, nullptr).greeks;
}

Result price_on_lattices(const Problem& problem, const Accuracy& accuracy) {
  const Estimate european = exact_value(european_twin(problem));
  RichardsonSeries prices(2);
  Estimate best;
  int steps = 0;
  for (const int size : lattice_sizes(problem)) {
    steps = size;
    const TwoFactorRun run = run_two_factors(problem, {steps, true}, true);
    prices.add(apply_control(run.target.price, {european.value, run.control.price}, 1));
    if (prices.size() < fewest_lattices) continue;
    best = limit_of(prices, steps);
    best.error += european.error +
                  persistent_error(problem, steps, best.value - european.value, run.time_values);
    if (best.error <= accuracy.target(best.value)) break;
  }
  Result result = bounded_result(best, "extrapolated lattice", Evidence::refinement);
  if (problem.greeks) {
    add_lattice_greeks(problem, steps, result);
    warn_of_basket_greeks(problem, result);
    if (result.warnings.empty()) {
      result.warnings.push_back(
          {"rough-greeks", "greeks",
           "The Greeks come from a lattice, and are good to about three digits."});
    }
  }
  return result;
}

}  // namespace

extern const Algorithm extrapolated_lattice{lattice_scopes, suits_lattice, price_on_lattices};

}  // namespace variate::tree
