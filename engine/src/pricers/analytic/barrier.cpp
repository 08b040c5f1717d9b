#include "pricers/analytic/barrier.hpp"

#include <limits>

#include "pricers/analytic/passage.hpp"
#include "pricers/analytic/rounding.hpp"
#include "products/payoff.hpp"

namespace variate {

Estimate barrier_value(const Product& product, const FlatMarket& market) {
  const BarrierLevel& barrier = *product.barrier();
  constexpr double infinity = std::numeric_limits<double>::infinity();
  // The log price is turned so that the barrier is above it.
  const double turn = barrier.is_up() ? 1 : -1;
  const double deviation = market.deviation();
  const Passage passage{turn * (market.carry() - 0.5 * deviation * deviation), deviation,
                        std::max(turn * log_ratio(barrier.level, market.spot), 0.0)};

  const double sign = product.payoff.sign();
  const double strike = turn * log_ratio(product.payoff.strike(), market.spot);
  const double low = sign * turn > 0 ? strike : -infinity;
  const double high = sign * turn > 0 ? infinity : strike;
  const bool out = product.knock == Knock::out;
  const auto chance_of_payment = [&](const Passage& measure) {
    return out ? measure.survives_between(low, high) : measure.touches_and_ends_between(low, high);
  };
  const Estimate asset = chance_of_payment(passage.tilted(turn));
  Estimate value =
      sign * market.discount() *
      (market.forward() * (asset + Estimate{0, rounded(asset.value, market.carry()).error}) -
       product.payoff.strike() * chance_of_payment(passage));
  if (barrier.rebate > 0) {
    value = value + barrier.rebate *
                        (out ? passage.touch_value(market.rate * market.maturity)
                             : market.discount() * passage.survives_between(-infinity, infinity));
  }
  return rounded(std::max(value.value, 0.0), market.rate * market.maturity) +
         Estimate{0, value.error};
}

}  // namespace variate
