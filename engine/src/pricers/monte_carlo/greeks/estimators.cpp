#include "pricers/monte_carlo/greeks/estimators.hpp"

#include <algorithm>
#include <cmath>

#include "math/cholesky.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"
#include "pricers/monte_carlo/statistics/bias.hpp"
#include "variate/input_error.hpp"

namespace variate::monte_carlo {
namespace {

/// Whether more than about one path in a million could reach a price of 0.
bool may_be_absorbed(const Problem& problem) {
  const std::optional<LocalVolatility>& model = problem.dynamics.local_volatility;
  if (!model) return false;
  const Underlying underlying = problem.underlying();
  const double lowest = std::min(underlying.forward(problem.maturity()),
                                 underlying.initial_state() - underlying.cash_value());
  if (lowest <= 0) return true;
  const double deviation = model->diffusion(lowest) / lowest * std::sqrt(problem.maturity());
  return (1 - model->power.value_or(0)) * deviation > 0.2;
}

/// Why a path's payoff does not move continuously with the spot. Null if it does.
const char* objection_to_pathwise(const Problem& problem, const MonteCarlo& method) {
  const Product& product = problem.product;
  if (is_discontinuous(product)) {
    return "the payoff jumps, and a path's own slope misses what the jump adds";
  }
  if (!product.barriers.empty() &&
      (problem.dynamics.jumps || problem.underlying().has_dividends())) {
    return "a jump or a dividend can take the price past the barrier, where the payoff jumps";
  }
  if (product.first_stage && product.first_stage->kind == FirstStage::Kind::choice &&
      cash_after_first_stage(problem) > 0) {
    return "with cash dividends after the choice, a path's payoff jumps where the choice changes";
  }
  const std::vector<Control> controls = controls_of(method);
  if (std::count(controls.begin(), controls.end(), Control::conditional) > 0) {
    return "the payoff of the \"conditional\" control jumps";
  }
  return may_be_absorbed(problem) ? "a path's payoff jumps where it comes to be absorbed at 0"
                                  : nullptr;
}

/// Whether some period between the product's dates has a return with no density, or one whose
/// weights have no variance.
bool has_singular_period(const Problem& problem, const TimeGrid& grid) {
  const Dynamics& dynamics = problem.dynamics;
  const auto* gamma = dynamics.jumps_of<VarianceGammaJumps>();
  const bool lognormal = dynamics.volatility || dynamics.correlated_assets;
  const std::vector<bool> held = reading_dates(problem, grid);
  for (const std::vector<AssetStep>& steps : steps_of_assets(problem, grid)) {
    double span = 0;
    double variance = 0;
    for (std::size_t date = 1; date < grid.size(); ++date) {
      span += grid[date].span;
      variance += steps[date].variance;
      if (!held[date] || span == 0) continue;
      if (lognormal ? variance < 1e-8 * span : gamma != nullptr && span <= 2 * gamma->nu) {
        return true;
      }
      span = variance = 0;
    }
  }
  return false;
}

bool has_independent_shocks(const Problem& problem) {
  const Dynamics& dynamics = problem.dynamics;
  constexpr double least_share = 0.01;
  if (const auto& assets = dynamics.correlated_assets) {
    const Matrix loadings = cholesky(assets->correlation).value();
    for (std::size_t asset = 0; asset < loadings.size(); ++asset) {
      if (loadings[asset][asset] < least_share) return false;
    }
    return true;
  }
  return own_direction(dynamics)[0] > least_share && twin_volatility(problem) > 0;
}

/// Why the paths have no density whose slope can weight them. Null if they have.
const char* objection_to_likelihood_ratio(const Problem& problem, const MonteCarlo& method) {
  const Dynamics& dynamics = problem.dynamics;
  if (dynamics.local_volatility) return "a step under a local volatility has no normal density";
  if (method.scheme != PathScheme::best) return "it needs the density of the best scheme's steps";
  if (method.importance || method.multilevel) {
    return "it does not combine with importance sampling or with levels";
  }
  if (dynamics.correlated_assets && method.sampling != Sampling::random) {
    return "for a basket it needs random sampling";
  }
  if (!has_independent_shocks(problem)) {
    return "a price has almost no shock of its own, so the paths have no density";
  }
  const TimeGrid grid = make_time_grid(problem, method);
  if (has_singular_period(problem, grid)) {
    return "the return between two of the dates has too sharp a density, so the estimate would "
           "have no variance to measure";
  }
  // A block's normals are all kept, at 2 kB each.
  constexpr double most_normals = 20000;
  return 1.0 * count_steps(grid) * count_factors(dynamics) > most_normals
             ? "there are too many steps"
             : nullptr;
}

}  // namespace

void check_greek_estimator(const Problem& problem, const MonteCarlo& method) {
  if (method.greek_estimator == GreekEstimator::bump) return;
  const bool pathwise = method.greek_estimator == GreekEstimator::pathwise;
  const char* reason =
      may_be_exercised_early(problem)
          ? "a fitted exercise rule is not the best one, and its decisions make the payoff jump"
      : method.sampling == Sampling::tree ? "paths through a tree move by whole nodes"
      : pathwise                          ? objection_to_pathwise(problem, method)
                                          : objection_to_likelihood_ratio(problem, method);
  if (reason == nullptr) return;
  throw InputError("method.greekEstimator",
                   std::string(pathwise ? "The pathwise" : "The likelihood-ratio") +
                       " estimator does not apply: " + reason +
                       ". Choose another method.greekEstimator.");
}

GreekEstimator estimator_for(const Problem& problem, const MonteCarlo& method, GreekInput input) {
  const Dynamics& dynamics = problem.dynamics;
  // The number of jumps changes abruptly with the time allowed for them.
  if (input == GreekInput::time && dynamics.jumps) return GreekEstimator::bump;
  const bool moves_variance = input == GreekInput::volatility || input == GreekInput::time;
  const bool moves_cash = (input == GreekInput::rate || input == GreekInput::time) &&
                          !dynamics.correlated_assets && problem.underlying().has_cash();
  // A payoff's kink has no second derivative on a path, and the root of Heston's variance no first.
  const bool valid =
      method.greek_estimator == GreekEstimator::pathwise
          ? input != GreekInput::spot && !(moves_variance && dynamics.square_root_variance)
          : !moves_cash && (!moves_variance || dynamics.volatility || dynamics.correlated_assets);
  return valid ? method.greek_estimator : GreekEstimator::bump;
}

}  // namespace variate::monte_carlo
