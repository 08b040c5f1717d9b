#include "pricers/analytic/lookback.hpp"

#include "math/quadrature.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/passage.hpp"
#include "pricers/analytic/rounding.hpp"
#include "products/payoff.hpp"

namespace variate {
namespace {

/// The expected distance by which the extreme passes a strike that is not in the money, for each
/// unit of spot. `turn` is +1 for the maximum and −1 for the minimum.
///
/// It is the integral over levels of the chance of a touch. The paths that end past the level give
/// the vanilla, and those that return give the rest.
Estimate expected_overshoot(const FlatMarket& market, double turn, double strike) {
  if (strike == 0) return {};
  const double deviation = market.deviation();
  const double variance = deviation * deviation;
  const double drift = turn * (market.carry() - 0.5 * variance);
  const double growth = std::exp(market.carry());
  const double start = turn * std::log(strike);
  const Passage passage{drift, deviation, start};
  const Estimate asset =
      growth * passage.tilted(turn).ends_between(start, std::numeric_limits<double>::infinity());
  const Estimate vanilla{black(turn, growth, strike, deviation),
                         formula_rounding * (asset.value + std::min(strike, growth))};

  const double power = 2 * turn * market.carry() / variance;
  if (std::abs(power) * deviation > 0.01) {
    return vanilla + (1 / power) * (asset - strike * passage.returns_below(start));
  }
  // The closed form tends to 0/0 as the rate nears the yield.
  const auto returning = [&](double level) {
    return std::exp(power * level) * normal_cdf(-(level + drift) / deviation);
  };
  std::vector<double> breaks{start};
  for (const double z : {-9, -3, 0, 3, 9}) breaks.push_back(std::max(z * deviation - drift, start));
  return vanilla + integrate(returning, breaks, 0);
}

}  // namespace

Estimate lookback_value(const Product& product, const FlatMarket& market) {
  const double sign = product.payoff.sign();
  const double so_far = product.past_extreme.value_or(market.spot) / market.spot;
  Estimate payoff;
  if (!product.floating_strike) {
    const double strike = product.payoff.strike() / market.spot;
    const double locked_in = std::max(sign * (so_far - strike), 0.0);
    payoff = rounded(locked_in) + expected_overshoot(market, sign, locked_in > 0 ? so_far : strike);
  } else {
    payoff = rounded(sign * std::expm1(market.carry())) + rounded(sign * (1 - so_far)) +
             expected_overshoot(market, -sign, so_far);
  }
  if (product.past_extreme) payoff.error += rounded(so_far).error;
  const double exponent = (std::abs(market.rate) + std::abs(market.yield)) * market.maturity;
  return market.spot * market.discount() *
         (rounded(std::max(payoff.value, 0.0), exponent) + Estimate{0, payoff.error});
}

}  // namespace variate
