#include "pricers/monte_carlo/statistics/bias.hpp"

#include <algorithm>
#include <cmath>

#include "models/log_return.hpp"
#include "pricers/monte_carlo/exercise/exercise_rule.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"
#include "products/payoff.hpp"
#include "request/fields.hpp"

// The bias of the time steps and of the exercise rule, which no number of paths removes. Each term
// has the order that theory gives it, and a constant set from measured cases.

namespace variate::monte_carlo {
namespace {

/// A path that is weighted by its chance of survival varies less than the payoff itself, which is
/// what the bias goes with. A payment of the usual size, made rarely, has a variance of the price
/// times that size.
double payoff_deviation(const Problem& problem, double price, double sample_deviation) {
  if (problem.product.barriers.empty() || !problem.product.is_monitored_continuously())
    return sample_deviation;
  return std::clamp(std::sqrt(price * 0.2 * log_deviation(problem) * problem.scale()),
                    sample_deviation, 5 * sample_deviation);
}

// The biases from steps are shares of the payoff's deviation.

/// From the variance's own movement within a step.
double variance_step_bias(const Problem& problem, double steps) {
  const double maturity = problem.maturity();
  // Grows with the variance's relative movement over the life, were it never to revert.
  double variability = 0;
  if (const auto& variance = problem.dynamics.square_root_variance) {
    const double volatility = twin_volatility(problem);
    variability =
        0.025 * variance->xi * variance->xi * maturity / std::max(volatility * volatility, 1e-100);
  }
  if (const auto& variance = problem.dynamics.lognormal_variance) {
    variability = 0.005 * variance->xi * variance->xi * maturity;
  }
  const double of_bridge =
      is_bridged(problem.product) ? 0.8 * std::sqrt(variability / steps) / steps : 0;
  return std::min(variability / (steps * steps) + of_bridge, 1.0);
}

/// From the curvature of a local volatility, and its movement with the forward.
double local_volatility_bias(const Problem& problem, double steps) {
  if (!problem.dynamics.local_volatility) return 0;
  const Product& product = problem.product;
  // A geometric average is infinitely steep at a price of 0, where the scheme is poorest.
  const bool geometric = product.average && product.average->geometric;
  const double factor = geometric ? 1.2 : is_bridged(product) ? 0.3 : 0.12;
  const double variance = std::pow(twin_volatility(problem), 2) * problem.maturity();
  return std::min(factor * variance / (steps * steps), 1.0);
}

/// From jumps between the dates of a price that is monitored continuously.
double monitoring_bias(const Problem& problem, const MonteCarlo& method, double steps) {
  if (!is_bridged(problem.product)) return 0;
  const double span = problem.maturity() / steps;
  if (const std::optional<double> intensity = jump_intensity(problem.dynamics)) {
    // Levels cannot pair their jumps, which leaves a bias of first order.
    return 0.4 *
           std::min(*intensity * span / (method.multilevel ? 1 : steps), 2 / std::sqrt(steps));
  }
  if (!problem.dynamics.jumps) return 0;
  // There is no bridge. What is missed is about a typical step, which is the smaller the more of
  // the variance comes in rare jumps.
  const Cumulants step = LogReturn(problem.dynamics, span).cumulants();
  const double kurtosis = step[3] / std::max(step[1] * step[1], 1e-300);
  return 0.6 / std::sqrt(steps * (1 + kurtosis / 20));
}

/// From the trapezoid rule, which leaves out the average's movement within each step.
double averaging_bias(const Problem& problem, double steps) {
  if (!problem.product.average || !problem.product.observations.empty()) return 0;
  const double variance = std::pow(twin_volatility(problem), 2) * problem.maturity();
  const double carry = problem.underlying().carry(0, problem.maturity());
  const double of_drift = 0.25 * carry * carry / std::max(log_deviation(problem), 1e-3);
  return std::min((0.15 + 0.05 * variance + of_drift) / (steps * steps), 1.0);
}

/// From Euler's or Milstein's steps. Both compound the drift too slowly, and Euler's also lack the
/// skew of the true step.
double scheme_bias(const Problem& problem, PathScheme scheme, double steps) {
  if (scheme == PathScheme::best) return 0;
  const double maturity = problem.maturity();
  const double deviation = std::max(twin_volatility(problem) * std::sqrt(maturity), 1e-3);
  double bias = 0;
  if (const auto& variance = problem.dynamics.square_root_variance) {
    const double movement = variance->xi * std::sqrt(maturity) / deviation * std::sqrt(maturity);
    const double reversion =
        std::abs(variance->v0 - variance->theta) * maturity / (deviation * deviation);
    bias = 0.03 * movement + 0.055 * movement * movement + 0.2 * reversion;
  } else if (const auto& lognormal = problem.dynamics.lognormal_variance) {
    bias = 0.1 * lognormal->xi * lognormal->xi * maturity;
  } else {
    for (const std::vector<AssetStep>& asset : steps_of_assets(problem, {{.time = maturity}})) {
      const double carry = std::abs(asset[0].carry);
      bias = std::max(bias, 0.8 * carry + 0.7 * carry * carry / std::min(deviation, 1.0));
    }
    bias += 0.3 * deviation * deviation + (scheme == PathScheme::euler ? 0.6 * deviation : 0);
  }
  return std::min(bias / steps, 1.0);
}

/// What an American loses by being exercised only on the steps.
double discrete_exercise_loss(const Problem& problem, double price, double paying, double steps) {
  if (!problem.product.is_american()) return 0;
  const double maturity = problem.maturity();
  const double step_variance = std::pow(twin_volatility(problem), 2) * maturity / steps;
  // A path passes a kink between two dates, and misses it by a share of a step's move.
  if (const double kink = concave_kink_size(problem);
      kink > 0 || is_discontinuous(problem.product)) {
    return std::max(0.5 * price / std::sqrt(steps),
                    std::min(0.25 * paying * kink * std::sqrt(step_variance), price));
  }
  const auto size_of = [maturity](const Curve& curve) {
    return std::abs(TermStructure::of_rates(curve).total(maturity));
  };
  double earnings = std::max(size_of(problem.market.rate), size_of(problem.market.yield));
  for (const Asset& asset : problem.market.assets) {
    earnings = std::max(earnings, size_of(asset.yield));
  }
  // A best of several assets also gains from each change of leader.
  const std::optional<Combination>& basket = problem.product.basket;
  const double switching = basket && basket->kind != Combine::sum ? 0.2 * price : 0;
  // Where one step crosses the whole range of prices, the holder loses its interest on all of them.
  const double stake =
      0.5 * std::sqrt(price * problem.scale()) + 2 * price * std::min(step_variance, 1.0);
  return (earnings * stake + switching) / steps;
}

/// What the fitted rule loses against the best one.
double rule_loss(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                 double price, double sample_deviation) {
  const double noise = 1.0 / count_fitting_paths(problem, method, grid);
  if (EuropeanValues::suits(problem)) return price * (1e-4 + 0.5 * noise);
  // Each date is one more chance for the fit's noise to stop a path that should go on.
  const double of_noise = std::max(20 * price, 0.3 * count_exercise_dates(grid) * sample_deviation);
  double of_basis = count_factors(problem.dynamics) > 1 ? 3e-3 : 1e-3;
  if (problem.product.basket && concave_kink_size(problem) > 0) of_basis = 1e-2;
  // Far out of the money, too few fitting paths pay for there to be any rule.
  const double of_rarity = std::min(price, 4 * log_deviation(problem) * problem.scale() * noise);
  return price * of_basis + std::max(of_noise * noise, of_rarity);
}

}  // namespace

bool is_discontinuous(const Product& product) {
  if (product.barrier() != nullptr && !product.is_monitored_continuously()) return true;
  const auto jumps = [](const Payoff& payoff) {
    return payoff.is_formula() ? payoff.expression()->has_comparison() : payoff.is_digital();
  };
  return jumps(product.payoff) || jumps(product.exercise_payoff());
}

double relative_step_bias(const Problem& problem, const MonteCarlo& method, double steps) {
  if (method.sampling == Sampling::tree) {
    const double maturity = problem.maturity();
    const double variance = std::pow(twin_volatility(problem), 2) * maturity;
    return is_discontinuous(problem.product) ? 0.8 / std::sqrt(steps)
                                             : 0.25 * (1 + variance) / steps;
  }
  return variance_step_bias(problem, steps) + local_volatility_bias(problem, steps) +
         monitoring_bias(problem, method, steps) + scheme_bias(problem, method.scheme, steps) +
         averaging_bias(problem, steps);
}

Bias estimate_bias(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                   const Result& result, double sample_deviation, double paying) {
  const double steps = effective_steps(grid);
  const double price = std::abs(result.price);
  const double deviation = payoff_deviation(problem, price, sample_deviation);
  Bias bias{deviation * relative_step_bias(problem, method, steps)};
  for (double more = 2 * steps; more <= limits::dates.maximum && !bias.sufficient_steps;
       more *= 2) {
    if (deviation * relative_step_bias(problem, method, more) <= result.standard_error) {
      bias.sufficient_steps = static_cast<int>(std::round(more));
    }
  }
  if (is_compound(problem.product)) bias.steps += SecondStageValue::bias(problem);
  if (may_be_exercised_early(problem)) {
    // Most of a convertible's price is a bond or shares, which no rule can lose.
    const double at_stake =
        problem.product.early_exercise.payoff ? price * log_deviation(problem) : price;
    bias.exercise_dates = discrete_exercise_loss(problem, at_stake, paying, steps);
    bias.exercise =
        bias.exercise_dates + rule_loss(problem, method, grid, at_stake, sample_deviation);
  }
  return bias;
}

}  // namespace variate::monte_carlo
