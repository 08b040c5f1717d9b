#include "study/bumps.hpp"

#include <algorithm>
#include <cmath>

#include "market/term_structure.hpp"

namespace variate {
namespace {

void shift(double& value, double change) { value += change; }

void shift(Curve& curve, double change) {
  curve.flat += change;
  for (CurvePoint& point : curve.points) point.value += change;
}

/// `power` is 2 for volatilities, whose squares add up, and 1 for rates. The change must come
/// before the curve's first point.
void advance(Curve& curve, double change, int power) {
  if (curve.points.empty()) return;
  const double passed = std::pow(curve.points.front().value, power) * change;
  for (CurvePoint& point : curve.points) {
    const double total = std::pow(point.value, power) * point.time - passed;
    point.time -= change;
    point.value = power == 1 ? total / point.time : std::sqrt(std::max(total, 0.0) / point.time);
  }
}

/// Calls `action(curve, power)` on each curve.
void for_each_curve(auto& problem, const auto& action) {
  action(problem.market.rate, 1);
  action(problem.market.yield, 1);
  for (auto& asset : problem.market.assets) action(asset.yield, 1);
  if (auto* model = std::get_if<BlackScholes>(&problem.model)) action(model->volatility, 2);
}

}  // namespace

Problem with_spot_moved(Problem problem, std::size_t asset, double change) {
  Market& market = problem.market;
  (market.assets.empty() ? market.spot : market.assets[asset].spot) += change;
  return problem;
}

Problem with_volatility_moved(Problem problem, std::size_t asset, double change) {
  std::visit(
      [&](auto& model) {
        if constexpr (requires { model.volatility; }) {
          shift(model.volatility, change);
        } else if constexpr (requires { model.sigma; }) {
          model.sigma += change;
        } else if constexpr (requires { model.volatilities; }) {
          model.volatilities[asset] += change;
        } else if constexpr (requires { model.v0; }) {
          // The sign is kept, so that a bump below zero is seen to be invalid.
          const double root = std::sqrt(model.v0) + change;
          model.v0 = root * std::abs(root);
        }
      },
      problem.model);
  return problem;
}

Problem with_rate_moved(Problem problem, double change) {
  shift(problem.market.rate, change);
  return problem;
}

Problem with_time_advanced(Problem problem, double change) {
  const double maturity = problem.maturity();
  std::vector<Dividend>& dividends = problem.market.dividends;
  std::erase_if(dividends,
                [&](const Dividend& dividend) { return dividend.time <= 0 || maturity == 0; });
  for (Dividend& dividend : dividends) dividend.time -= change;
  std::visit(
      [&](auto& terms) {
        terms.maturity -= change;
        if constexpr (requires { terms.exercise; }) {
          for (double& time : terms.exercise.times) time -= change;
        }
      },
      problem.contract);
  for_each_curve(problem, [&](Curve& curve, int power) { advance(curve, change, power); });
  problem.elapsed += change;
  return problem;
}

std::optional<double> volatility_of(const Problem& problem, std::size_t asset) {
  return std::visit(
      [&](const auto& model) -> std::optional<double> {
        if constexpr (requires { model.volatility; }) {
          const double maturity = problem.maturity();
          return std::sqrt(TermStructure::of_variance(model.volatility).average(0, maturity));
        } else if constexpr (requires { model.sigma; }) {
          return model.sigma;
        } else if constexpr (requires { model.volatilities; }) {
          return model.volatilities[asset];
        } else if constexpr (requires { model.v0; }) {
          return std::sqrt(model.v0);
        } else {
          return std::nullopt;
        }
      },
      problem.model);
}

double time_to_first_event(const Problem& problem) {
  double first = problem.maturity();
  for (const double date : problem.product.observations) first = std::min(first, date);
  for (const double date : exercise_of(problem.contract).times) first = std::min(first, date);
  for (const Dividend& dividend : problem.market.dividends) {
    if (dividend.time > 0) first = std::min(first, dividend.time);
  }
  for_each_curve(problem, [&](const Curve& curve, int /*power*/) {
    if (!curve.points.empty()) first = std::min(first, curve.points.front().time);
  });
  return first;
}

}  // namespace variate
