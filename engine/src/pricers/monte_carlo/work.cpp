#include "pricers/monte_carlo/work.hpp"

#include <cmath>

#include "math/sobol.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/exercise/dual/nesting_plan.hpp"
#include "pricers/monte_carlo/exercise/exercise_rule.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/importance.hpp"
#include "pricers/monte_carlo/multilevel/plan.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"
#include "request/overloaded.hpp"

namespace variate::monte_carlo {
namespace {

double work_to_jump(const Jumps& jumps, double span) {
  const auto to_count = [span](double intensity) { return 5 + 8 * std::sqrt(intensity * span); };
  const auto chance = [span](double intensity) { return std::fmin(intensity * span, 1); };
  return std::visit(Overloaded{[&](const NormalJumps& normal) {
                                 return to_count(normal.intensity) + 20 * chance(normal.intensity);
                               },
                               [&](const DoubleExponentialJumps& exponential) {
                                 return 2 * to_count(exponential.intensity) +
                                        80 * chance(exponential.intensity);
                               },
                               [](const VarianceGammaJumps&) { return 45.0; },
                               [](const NormalInverseGaussianJumps&) { return 20.0; },
                               [](const TemperedStableJumps&) { return 0.0; }},
                    jumps);
}

double work_to_move(const Dynamics& dynamics, double span) {
  double work = 1;
  if (dynamics.correlated_assets) work += 0.4 * count_factors(dynamics) * count_factors(dynamics);
  if (dynamics.square_root_variance) work += 35;
  if (dynamics.local_volatility) work += 50;
  if (dynamics.lognormal_variance) work += 5;
  return work + (dynamics.jumps ? work_to_jump(*dynamics.jumps, span) : 0);
}

double work_to_pay(const Payoff& payoff) {
  return payoff.is_formula() ? 10 + 4.0 * payoff.formula_length() : 2;
}

double work_to_monitor(const Problem& problem) {
  const Product& product = problem.product;
  if (!product.is_monitored_continuously()) return 0;
  if (product.average) return 3;
  const BarrierLevel* barrier = product.barrier();
  const bool pays_at_breach = barrier != nullptr && (barrier->rebate > 0 || product.is_american());
  const double for_one = (pays_at_breach ? 50 : 12) + (problem.dynamics.local_volatility ? 45 : 0);
  return product.barriers.size() > 1 ? 2 * for_one + 20 : for_one;
}

}  // namespace

double work_per_path(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid) {
  const double assets = std::max<double>(problem.market.assets.size(), 1);
  const double factors = count_factors(problem.dynamics);
  const double per_normal =
      (method.moment_matching ? 8 : 2) + (method.sampling == Sampling::random ? 0 : 1);
  const bool exact_variance = method.multilevel && problem.dynamics.square_root_variance;
  const double for_scheme = method.scheme != PathScheme::best ? 8 * assets
                            : exact_variance                  ? 25
                                                              : 0;
  const double to_monitor = work_to_monitor(problem);
  const double to_choose = !may_be_exercised_early(problem)
                               ? 0
                               : 5 * assets + 2 * work_to_pay(problem.product.exercise_payoff()) +
                                     (EuropeanValues::suits(problem) ? 25 : 12);
  const double pricers = 1 + 0.5 * controls_of(method).size();

  double work = pricers * (20 + 8 * assets) + work_to_pay(problem.product.payoff);
  if (is_compound(problem.product)) work += pricers * 150;
  if (is_hedged(method))
    work += static_cast<double>(grid.size()) * (4 + 12 * assets + 0.5 * to_monitor);
  for (const Date& date : grid) {
    if (date.span > 0)
      work += factors * per_normal + for_scheme + work_to_move(problem.dynamics, date.span);
    if (date.observed || date.span == 0) work += 3 * pricers;
    work += pricers * to_monitor + (date.exercisable ? to_choose : 0);
  }
  constexpr double per_even_draw = 7;
  if (method.sampling == Sampling::stratified) work += 2 * per_even_draw;
  if (method.sampling == Sampling::sobol || method.sampling == Sampling::latin_hypercube) {
    const double per_draw = (method.sampling == Sampling::sobol ? 1 : 2) * per_even_draw;
    work += per_draw * std::fmin(factors * count_steps(grid), sobol_dimensions);
  }
  return work;
}

double work_of_run(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid) {
  if (method.multilevel) return work_of_multilevel(problem, method);
  constexpr double to_regress = 70;
  const double per_plain_path = work_per_path(problem, MonteCarlo{}, grid);
  const double pilot = method.importance ? pilot_paths * per_plain_path : 0;
  const double fit = !may_be_exercised_early(problem) ? 0
                     : method.upper_bound
                         ? NestingPlan(problem, method, grid).work
                         : count_fitting_paths(problem, method, grid) *
                               (per_plain_path + to_regress * count_exercise_dates(grid));
  const double table = is_compound(problem.product) ? SecondStageValue::work(problem) : 0;
  return method.paths * work_per_path(problem, method, grid) + pilot + fit + table;
}

double count_runs_for_greeks(const Problem& problem, GreekEstimator estimator) {
  const double assets = std::max<double>(problem.market.assets.size(), 1);
  const double bumps = 5 + (estimator == GreekEstimator::pathwise ? 6 : 4) * assets;
  // Held paths are drawn twice.
  return estimator == GreekEstimator::likelihood_ratio ? 2 * bumps : bumps;
}

}  // namespace variate::monte_carlo
