#include "pricers/monte_carlo/work.hpp"

#include <cmath>

#include "math/sobol.hpp"
#include "pricers/analytic/early_exercise.hpp"
#include "pricers/monte_carlo/exercise/exercise_rule.hpp"
#include "pricers/monte_carlo/importance.hpp"
#include "pricers/monte_carlo/processes/dynamics.hpp"

namespace variate::monte_carlo {
namespace {

double work_to_move(const Model& model, double span) {
  return std::visit(
      [span](const auto& kind) {
        double work = 1;
        if constexpr (requires { kind.volatilities; }) {
          work += 0.4 * kind.volatilities.size() * kind.volatilities.size();
        }
        if constexpr (requires { kind.xi; }) work += requires {
            kind.kappa;
          }
        ? 35 : 5;
        if constexpr (requires { kind.jump_rate; }) {
          const double count = kind.jump_rate * span;
          const double to_count = 5 + 8 * std::sqrt(count);
          work += requires { kind.up_rate; }
          ? 2 * to_count + 80 * std::fmin(count, 1) : to_count + 20 * std::fmin(count, 1);
        }
        if constexpr (requires { kind.nu; }) work += 45;
        if constexpr (requires { kind.alpha; }) work += 20;
        return work;
      },
      model);
}

double work_to_pay(const Contract& contract) {
  const auto* formula = std::get_if<Formula>(&contract);
  return formula != nullptr ? 10 + 4.0 * formula->payoff.size() : 2;
}

}  // namespace

double work_per_path(const Problem& problem, const MonteCarlo& method, const Timeline& timeline) {
  const double assets = std::max<double>(problem.market.assets.size(), 1);
  const double factors = count_factors(problem.model);
  const double per_normal =
      (method.moment_matching ? 8 : 2) + (method.sampling == Sampling::random ? 0 : 1);
  const auto* barrier = std::get_if<Barrier>(&problem.contract);
  const double to_watch = !is_watched_continuously(problem.contract)  ? 0
                          : barrier != nullptr && barrier->rebate > 0 ? 50
                                                                      : 12;
  const double to_choose = is_held_to_maturity(problem)
                               ? 0
                               : 5 * assets + 2 * work_to_pay(problem.contract) +
                                     (EuropeanValues::suits(problem) ? 25 : 12);
  const double claims = method.control == Control::none ? 1 : 1.5;

  double work = claims * (20 + 8 * assets) + work_to_pay(problem.contract);
  for (const Date& date : timeline) {
    if (date.span > 0) work += factors * per_normal + work_to_move(problem.model, date.span);
    if (date.observed || date.span == 0) work += 3 * claims;
    work += claims * to_watch + (date.exercisable ? to_choose : 0);
  }
  constexpr double per_even_draw = 7;
  if (method.sampling == Sampling::stratified) work += 2 * per_even_draw;
  if (method.sampling == Sampling::sobol) {
    work += per_even_draw * std::fmin(factors * count_steps(timeline), sobol_dimensions);
  }
  return work;
}

double work_to_prepare(const Problem& problem, const MonteCarlo& method, const Timeline& timeline) {
  const double per_path = work_per_path(problem, MonteCarlo{}, timeline);
  const double pilot = method.importance ? pilot_paths * per_path : 0;
  if (is_held_to_maturity(problem)) return pilot;
  constexpr double to_regress = 70;
  return pilot + count_fitting_paths(problem, method, timeline) *
                     (per_path + to_regress * count_exercise_dates(timeline));
}

}  // namespace variate::monte_carlo
