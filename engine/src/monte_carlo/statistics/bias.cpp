#include "monte_carlo/statistics/bias.hpp"

#include <algorithm>
#include <cmath>

#include "analytic/early_exercise.hpp"
#include "contracts/terms.hpp"
#include "monte_carlo/exercise/exercise_rule.hpp"
#include "monte_carlo/processes/dynamics.hpp"
#include "request/text.hpp"

namespace variate::monte_carlo {
namespace {

/// The maturity over the longest step.
double effective_steps(const Timeline& timeline) {
  double longest = 0;
  for (const Date& date : timeline) longest = std::max(longest, date.span);
  return timeline.back().time / longest;
}

/// From the variance's own movement within a step, as a share of the payoff's deviation.
double variance_step_bias(const Problem& problem, double steps) {
  const double maturity = maturity_of(problem.contract);
  // How far the variance wanders over the life: the variance of its logarithm, roughly.
  const double wander = std::visit(
      [&](const auto& model) {
        if constexpr (requires { model.kappa; }) {
          const double volatility = twin_volatility(problem.model, maturity);
          return model.xi * model.xi * maturity / std::max(volatility * volatility, 1e-100) /
                 (1 + model.kappa * maturity);
        } else if constexpr (requires { model.xi; }) {
          return model.xi * model.xi * maturity;
        } else {
          return 0.0;
        }
      },
      problem.model);
  const double size = std::min(std::sqrt(wander), 10.0);
  if (is_watched_continuously(problem.contract)) return 0.05 * size / steps;
  return 0.03 * size / std::pow(steps, 1.5);
}

/// From what happens between dates to a price that is watched continuously.
double watching_bias(const Problem& problem, double steps) {
  if (!is_watched_continuously(problem.contract)) return 0;
  return std::visit(
      [&](const auto& model) {
        if constexpr (requires { model.jump_rate; }) {
          const double per_step = model.jump_rate * maturity_of(problem.contract) / steps;
          return 0.2 * std::min(per_step, 1.0) / std::sqrt(steps);
        } else if constexpr (
            requires { model.nu; } || requires { model.alpha; }) {
          return 0.6 / std::sqrt(steps);  // There is no bridge: it is watched on the dates alone.
        } else {
          return 0.0;
        }
      },
      problem.model);
}

double step_bias(const Problem& problem, const MonteCarlo& method, double steps) {
  if (method.sampling == Sampling::tree) {
    const double maturity = maturity_of(problem.contract);
    const double variance = std::pow(twin_volatility(problem.model, maturity), 2) * maturity;
    return can_jump(problem.contract) ? 0.8 / std::sqrt(steps) : 0.25 * (1 + variance) / steps;
  }
  return variance_step_bias(problem, steps) + watching_bias(problem, steps);
}

/// What an American loses by being exercised only on the steps.
double dating_loss(const Problem& problem, double price, double steps) {
  if (exercise_of(problem.contract).style != ExerciseStyle::american) return 0;
  if (can_jump(problem.contract)) return 0.5 * price / std::sqrt(steps);
  const double maturity = maturity_of(problem.contract);
  const auto size_of = [maturity](const Curve& curve) {
    return std::abs(TermStructure::of_rates(curve).total(maturity));
  };
  double earnings = std::max(size_of(problem.market.rate), size_of(problem.market.yield));
  for (const Asset& asset : problem.market.assets) {
    earnings = std::max(earnings, size_of(asset.yield));
  }
  // A best of several assets also gains from each change of leader.
  const auto* basket = std::get_if<Basket>(&problem.contract);
  const double switching = basket != nullptr && basket->combine != Combine::sum ? 0.2 * price : 0;
  return (0.5 * earnings * std::sqrt(price * scale_of(problem)) + switching) / steps;
}

/// What the fitted rule loses against the best one.
double rule_loss(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
                 double price) {
  const double noise = 1.0 / count_fitting_paths(problem, method, timeline);
  if (EuropeanValues::suits(problem)) return price * (1e-4 + 0.5 * noise);
  return price * ((count_factors(problem.model) > 1 ? 3e-3 : 1e-3) + 20 * noise);
}

}  // namespace

bool can_jump(const Contract& contract) {
  if (const auto* formula = std::get_if<Formula>(&contract)) {
    return formula->payoff.find_first_of("<=>") != std::string::npos;
  }
  const auto* barrier = std::get_if<Barrier>(&contract);
  return std::holds_alternative<Digital>(contract) || (barrier != nullptr && barrier->observations);
}

void warn_of_bias(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
                  double spread, Result& result) {
  const double noise = result.standard_error.value_or(0);
  const double steps = effective_steps(timeline);
  if (const double bias = spread * step_bias(problem, method, steps); bias > noise) {
    int sound = static_cast<int>(2 * steps);
    while (sound < 10000 && spread * step_bias(problem, method, sound) > noise) sound *= 2;
    result.warnings.push_back(
        {"step-bias", "method.steps",
         "The time steps may bias the price by about " + to_text(bias, 1) +
             ", which the error bar leaves out. " +
             (sound < 10000
                  ? "About " + to_text(sound) + " steps would bring that under the standard error."
                  : "More steps reduce it.")});
  }
  if (is_held_to_maturity(problem)) return;
  const double price = std::abs(result.price);
  const double loss =
      dating_loss(problem, price, steps) + rule_loss(problem, method, timeline, price);
  if (loss > noise) {
    result.warnings.push_back({"exercise-bias", "contract.exercise",
                               "Longstaff-Schwartz follows an imperfect exercise rule on a finite "
                               "set of dates, so the price is biased low, perhaps by " +
                                   to_text(loss, 1) + ". The error bar leaves that out."});
  }
}

}  // namespace variate::monte_carlo
