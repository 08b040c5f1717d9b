#include <algorithm>
#include <array>

#include "market/underlying.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/analytic/european_greeks.hpp"
#include "pricers/analytic/flat_market.hpp"
#include "pricers/analytic/rounding.hpp"
#include "pricers/exercise_boundary/premium.hpp"
#include "problem/algorithm.hpp"
#include "problem/bumps.hpp"
#include "products/payoff.hpp"

// `auto`'s value of an American vanilla under Black-Scholes: the European plus the early-exercise
// premium, an integral along the exercise boundary (Kim 1990). It takes curves but no discrete
// dividends. The bound rests on residuals at a few points, so it is not a proof.

namespace variate::boundary {
namespace {

constexpr std::array<Scope, 1> scopes{{{feature::american_exercise, feature::curves}}};

/// The contract as `count` puts struck at 1.
struct UnitPut {
  Periods periods;
  bool is_call;
  double count;
  double log_spot;
};

UnitPut unit_put_of(const Problem& problem) {
  const bool call = problem.product.payoff.is_call();
  const double spot = problem.market.spot;
  // A strike of 0 has no logarithm. One this small has the same price.
  const double strike = std::max(problem.product.payoff.strike(), 1e-30 * spot);
  return {put_periods(problem), call, call ? spot : strike,
          std::log(call ? strike / spot : spot / strike)};
}

/// Several periods need one boundary throughout, and a diffusion that the drift does not swamp.
bool can_follow_curves(const Periods& periods) {
  constexpr std::size_t most_periods = 40;
  double decay = 0;
  for (const Period& period : periods) {
    if (!period.has_one_boundary() || period.variance < 1e-6) return false;
    decay += period.decay() * period.length;
  }
  return periods.size() <= most_periods && decay < 20;
}

bool suits_boundary_iteration(const Problem& problem) {
  return is_flat(problem) || can_follow_curves(put_periods(problem));
}

Greeks american_greeks(const Problem& problem, const UnitPut& put) {
  // Gamma near the boundary is as accurate as the boundary, which needs more than a price does.
  const Period& today = put.periods.back();
  const double volatility = std::sqrt(today.variance);
  const double deviation = volatility * std::sqrt(today.length);
  // Roughly what exercise earns on the boundary. It is small where the rate is near the yield.
  const double income = std::min(
      today.most_income(), std::abs(today.rate - today.yield) + std::abs(today.yield) * deviation);
  const double tolerance =
      put.periods.size() > 1 ? 1e-9 : std::clamp(1e-9 * income * today.length, 2e-14, 1e-11);
  const SolvedPremium premium = find_premium(put.periods, put.log_spot, tolerance, true);
  if (premium.is_exercised) return {put.is_call ? 1 : -1, 0, 0, 0, 0};
  if (premium.has_failed) return {};

  // The first two derivatives in the put's spot, each times that spot to the same power.
  const double spot = problem.market.spot;
  const double slope = std::exp(put.log_spot) * premium.delta;
  const double convexity = std::exp(put.log_spot) * premium.curvature;
  Greeks greeks = black_scholes_greeks(problem);
  *greeks.delta += put.count * (put.is_call ? premium.value - slope : slope) / spot;
  *greeks.gamma += put.count * convexity / (spot * spot);
  *greeks.theta += put.count * (today.rate * premium.value - (today.rate - today.yield) * slope -
                                0.5 * today.variance * convexity);

  // Each bump is this share of the distance over which the premium bends.
  constexpr double share = 3e-7;
  const double unmoved = nearby_premium(premium, put.periods, put.log_spot);
  const auto add_slope = [&](std::optional<double>& greek, const std::optional<Problem>& moved,
                             double step) {
    const Periods nearby = moved ? put_periods(*moved) : Periods{};
    if (nearby.size() == put.periods.size() && step > 0) {
      *greek += put.count * (nearby_premium(premium, nearby, put.log_spot) - unmoved) / step;
    } else {
      greek.reset();
    }
  };
  add_slope(greeks.vega, with_volatility_moved(problem, 0, share * volatility), share * volatility);
  const double maturity = problem.maturity();
  const double rate_step =
      share * std::min(3 * income, std::min(volatility * std::sqrt(maturity), 1.0) / maturity);
  add_slope(greeks.rho, with_rate_moved(problem, rate_step), rate_step);
  return greeks;
}

Result price_by_boundary_iteration(const Problem& problem, const Accuracy& accuracy) {
  const UnitPut put = unit_put_of(problem);
  const Estimate european = black_scholes_value(problem);
  const double intrinsic = problem.product.payoff(problem.market.spot);
  const double target = accuracy.target(std::max(european.value, intrinsic));
  const Premium premium = find_premium(put.periods, put.log_spot, target / put.count, false);
  if (premium.has_failed) throw Declined{};
  Estimate value = premium.is_exercised ? rounded(intrinsic) : european;
  value = value + put.count * Estimate{premium.value, premium.error};
  value.value = std::max(value.value, intrinsic);
  Result result = bounded_result(value, "boundary iteration", Evidence::refinement);
  if (problem.greeks) result.greeks = american_greeks(problem, put);
  return result;
}

}  // namespace

extern const Algorithm boundary_iteration{scopes, suits_boundary_iteration,
                                          price_by_boundary_iteration};

}  // namespace variate::boundary
