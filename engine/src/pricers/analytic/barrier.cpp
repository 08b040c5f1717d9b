#include "pricers/analytic/barrier.hpp"

#include <array>

#include "math/polynomial.hpp"
#include "pricers/analytic/corridor.hpp"
#include "pricers/analytic/passage.hpp"
#include "pricers/analytic/rounding.hpp"
#include "problem/bumps.hpp"
#include "products/payoff.hpp"

namespace variate {
namespace {

/// What is paid at maturity. `motion` is a Passage or a Corridor, of the log price times `turn`.
Estimate payoff_value(const Product& product, const FlatMarket& market, const auto& motion,
                      double turn) {
  const Payoff& payoff = product.payoff;
  const auto chance_between = [&](const auto& measure, double low, double high) {
    return product.knock == Knock::out ? measure.survives_between(low, high)
                                       : measure.touches_and_ends_between(low, high);
  };
  if (payoff.is_constant()) {
    return payoff.cash() * market.discount() * chance_between(motion, -HUGE_VAL, HUGE_VAL);
  }
  const double sign = payoff.sign();
  const double strike = turn * log_ratio(payoff.strike(), market.spot);
  const double low = sign * turn > 0 ? strike : -HUGE_VAL;
  const double high = sign * turn > 0 ? HUGE_VAL : strike;
  const Estimate asset = chance_between(motion.tilted(turn), low, high);
  return sign * market.discount() *
         (market.forward() * (asset + Estimate{0, rounded(asset.value, market.carry()).error}) -
          payoff.strike() * chance_between(motion, low, high));
}

/// What a breach pays to a knock-out, and the lack of one to a knock-in.
double rebate_of(const Product& product, const BarrierLevel& barrier) {
  const bool exercises = product.is_american() && product.knock == Knock::out;
  return exercises ? std::max(barrier.rebate, product.payoff(barrier.level)) : barrier.rebate;
}

double log_drift(const FlatMarket& market) {
  return market.carry() - 0.5 * market.deviation() * market.deviation();
}

Estimate single_barrier_value(const Product& product, const FlatMarket& market) {
  const BarrierLevel& barrier = *product.barrier();
  // The log price is turned so that the barrier is above it.
  const double turn = barrier.is_up() ? 1 : -1;
  const Passage passage{turn * log_drift(market), market.deviation(),
                        std::max(turn * log_ratio(barrier.level, market.spot), 0.0)};
  const Estimate value = payoff_value(product, market, passage, turn);
  const double rebate = rebate_of(product, barrier);
  if (rebate == 0) return value;
  return value + rebate * (product.knock == Knock::out
                               ? passage.touch_value(market.rate * market.maturity)
                               : market.discount() * passage.survives_between(-HUGE_VAL, HUGE_VAL));
}

Estimate double_barrier_value(const Product& product, const FlatMarket& market) {
  const BarrierLevel& lower = product.barriers.front();
  const BarrierLevel& upper = product.barriers.back();
  const Corridor corridor{log_drift(market), market.deviation(),
                          std::min(log_ratio(lower.level, market.spot), 0.0),
                          std::max(log_ratio(upper.level, market.spot), 0.0)};
  const Estimate value = payoff_value(product, market, corridor, 1);
  if (product.knock == Knock::in) {
    return value +
           lower.rebate * market.discount() * corridor.survives_between(-HUGE_VAL, HUGE_VAL);
  }
  const auto at_touch = [&](const BarrierLevel& barrier, const Corridor& turned) {
    const double rebate = rebate_of(product, barrier);
    return rebate == 0 ? Estimate{}
                       : rebate * turned.upper_touch_value(market.rate * market.maturity);
  };
  return value + at_touch(upper, corridor) + at_touch(lower, corridor.mirrored());
}

/// In the logarithm of the spot, from points on the live side of the barriers.
Derivatives spot_derivatives(const Product& product, const FlatMarket& market) {
  double below = HUGE_VAL;
  double above = HUGE_VAL;
  for (const BarrierLevel& barrier : product.barriers) {
    (barrier.is_up() ? above : below) = std::abs(log_ratio(barrier.level, market.spot));
  }
  const double deviation = market.deviation();
  const double nearest = std::min(below, above);
  const double layer = deviation * deviation / std::abs(2 * log_drift(market));
  const double bending = std::min(deviation, std::max(layer, 0.05 * nearest));
  const double length = std::min(std::clamp(bending, 1e-3, 1.0), 0.25 * (below + above));
  const bool is_centred = nearest > 0.04 * length;
  const double step = (is_centred ? 0.02 : below < above ? 0.004 : -0.004) * length;
  std::array<double, 5> changes{};
  std::array<double, 5> values{};
  FlatMarket moved = market;
  for (int point = 0; point < 5; ++point) {
    moved.spot = market.spot * std::exp((is_centred ? point - 2 : point) * step);
    changes[point] = log_ratio(moved.spot, market.spot);
    values[point] = barrier_value(product, moved).value;
  }
  return polynomial_through(changes.data(), values.data(), 5, 0);
}

}  // namespace

Estimate barrier_value(const Product& product, const FlatMarket& market) {
  const Estimate value = product.barriers.size() == 1 ? single_barrier_value(product, market)
                                                      : double_barrier_value(product, market);
  return rounded(std::max(value.value, 0.0), market.rate * market.maturity) +
         Estimate{0, value.error};
}

Greeks barrier_greeks(const Problem& problem) {
  const Product& product = problem.product;
  const FlatMarket market = flat_market_of(problem);
  const auto slope_in = [&](double FlatMarket::*input, double step) {
    const auto value_at = [&](double change) {
      FlatMarket moved = market;
      moved.*input += change;
      if (yield_follows_rate(problem.market)) moved.yield = moved.rate;
      return barrier_value(product, moved).value;
    };
    return (value_at(step) - value_at(-step)) / (2 * step);
  };
  const Derivatives spot = spot_derivatives(product, market);
  const double convexity = spot.curvature - spot.slope;
  const double rate_scale = std::clamp(market.deviation(), 1e-3, 1.0) / market.maturity;
  Greeks greeks{.delta = spot.slope / market.spot,
                .gamma = convexity / (market.spot * market.spot),
                .theta = market.rate * barrier_value(product, market).value -
                         (market.rate - market.yield) * spot.slope -
                         0.5 * market.volatility * market.volatility * convexity,
                .rho = slope_in(&FlatMarket::rate, 2e-4 * std::min(rate_scale, 1.0))};
  if (market.volatility > 1e-3) {
    greeks.vega = slope_in(&FlatMarket::volatility, 2e-4 * market.volatility);
  }
  return greeks;
}

}  // namespace variate
