#include "pricers/tree/adaptive/persistent_error.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "market/term_structure.hpp"
#include "math/normal.hpp"
#include "pricers/tree/nine_branch.hpp"
#include "problem/schedule.hpp"

namespace variate::tree {
namespace {

/// One of the things that exercise exchanges: the strike, or an asset.
struct ExchangedAsset {
  double worth;
  /// The rate for the strike, and the yield for an asset.
  TermStructure earnings;
  double volatility;
};

std::vector<ExchangedAsset> assets_exchanged(const Problem& problem) {
  const Market& market = problem.market;
  std::vector<ExchangedAsset> sides{
      {std::abs(problem.product.payoff.strike()), TermStructure::of_rates(market.rate), 0}};
  if (const auto& model = problem.dynamics.lognormal_variance) {
    sides.push_back({market.spot, TermStructure::of_rates(market.yield), std::sqrt(model->v0)});
    return sides;
  }
  const std::vector<double>& weights = problem.product.basket->weights;
  for (std::size_t asset = 0; asset < weights.size(); ++asset) {
    sides.push_back({std::abs(weights[asset]) * market.assets[asset].spot,
                     TermStructure::of_rates(market.assets[asset].yield),
                     problem.dynamics.correlated_assets->volatilities[asset]});
  }
  return sides;
}

/// Exercise that is best on one date moves to a step: a Bermudan date to the nearest, as does a
/// point of a curve, where an American's waiting can stop paying. A call's exercise just before a
/// dividend moves to the step before, and a put's just after one to the step after. That step can
/// be at the same time on every lattice. The move gains or loses the earnings on each asset
/// exchanged, and the premium grows at about its mean rate.
double misdating_error(const Problem& problem, const std::vector<ExchangedAsset>& sides,
                       double length, double premium) {
  const Product& product = problem.product;
  double error = 0;
  const auto allow_for_move = [&](double date, double step) {
    const double moved_to = step * length;
    double change = std::abs(premium * (moved_to - date)) / (step > 0 ? moved_to : date);
    for (const ExchangedAsset& side : sides) {
      change += side.worth * std::abs(side.earnings.total(date, moved_to));
    }
    error = std::max(error, change);
  };
  for (const Event& event : schedule_of(problem, {.curve_points = product.is_american()})) {
    const double steps = event.time / length;
    if (!product.is_american()) {
      if (event.exercise) allow_for_move(event.time, std::max(std::round(steps), 1.0));
    } else if (event.dividend) {
      const double slack = same_date / length;
      allow_for_move(event.time, product.payoff.is_call() ? std::floor(steps + slack)
                                                          : std::ceil(steps - slack));
    } else {
      allow_for_move(event.time, std::round(steps));
    }
  }
  return error;
}

/// A call is exercised before a dividend at high prices, which the first few steps do not reach.
/// After k steps the nodes span at least √k deviations, and this bounds the value of an option
/// struck there.
double early_dividend_error(const Problem& problem, double length) {
  const Product& product = problem.product;
  if (product.basket || !product.is_american() || !product.payoff.is_call()) return 0;
  const Underlying underlying = problem.underlying();
  double error = 0;
  for (const Underlying::Payment& payment : underlying.payments()) {
    const double steps = std::floor(payment.time / length);
    const double deviation = std::sqrt(problem.dynamics.lognormal_variance->v0 * payment.time);
    error += underlying.spot() * deviation * normal_density(std::sqrt(steps)) / (1 + steps);
  }
  return error;
}

/// Where one side drifts fast against another, the value of waiting lies in a layer of width
/// σ²/2μ by the exercise boundary. Steps too wide for it miss at most one step's deviation.
double thin_layer_error(const Problem& problem, const std::vector<ExchangedAsset>& sides,
                        double length) {
  if (!problem.product.is_american()) return 0;
  const auto& assets = problem.dynamics.correlated_assets;
  const double correlation = assets ? assets->correlation[0][1] : 0;
  const EventSchedule schedule = schedule_of(problem, {ScheduleOptions::Dividends::none});
  double error = 0;
  for (auto one = sides.begin(); one != sides.end(); ++one) {
    for (auto other = sides.begin(); other != one; ++other) {
      const double gap = one->volatility - other->volatility;
      const double deviation = std::sqrt(
          (gap * gap + 2 * (1 - correlation) * one->volatility * other->volatility) * length);
      double drift = 0;
      double from = 0;
      for (const Event& event : schedule) {
        const double gained =
            one->earnings.average(from, event.time) - other->earnings.average(from, event.time);
        drift = std::max(drift, std::abs(gained) * length);
        from = event.time;
      }
      // Such a drift can also carry the two assets over a ridge between steps.
      const bool ridge = other != sides.begin() && has_exercise_ridge(problem.product);
      if (deviation < 4 * drift)
        error += std::min(one->worth, other->worth) * (deviation + (ridge ? drift : 0));
    }
  }
  return error;
}

/// A lattice exercises a little too soon. So just outside the exercise region every size can give
/// the exercise value, or nearly, and agree. The true boundary is then within a node, and the time
/// value, which grows at least as the distance from it to the power 3/2, is under half the next
/// node's.
double boundary_error(const Problem& problem, TimeValues time_values) {
  if (!problem.product.is_american()) return 0;
  return std::max(0.5 * time_values.beside - 2 * time_values.today, 0.0);
}

}  // namespace

double persistent_error(const Problem& problem, int steps, double premium, TimeValues time_values) {
  const std::vector<ExchangedAsset> sides = assets_exchanged(problem);
  const double length = problem.maturity() / steps;
  // The lattices leave out paths past about six deviations.
  constexpr double stray_chance = 2e-9;
  double error = misdating_error(problem, sides, length, premium) +
                 thin_layer_error(problem, sides, length) + boundary_error(problem, time_values) +
                 early_dividend_error(problem, length);
  for (const ExchangedAsset& side : sides) error += stray_chance * side.worth;
  return error;
}

}  // namespace variate::tree
