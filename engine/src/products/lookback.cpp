#include "products/product.hpp"

namespace variate {

/// The extreme is whichever favours the holder: a call sells at the highest price, or with a
/// floating strike buys at the lowest.
template <>
Product describe_contract(const Lookback& contract, const Market& /*market*/) {
  const bool highest = (contract.right == Right::call) == contract.strike.has_value();
  return {
      .maturity = contract.maturity,
      .payoff = Payoff::vanilla(contract.right, contract.strike.value_or(0)),
      .extreme = highest ? RunningExtreme::highest : RunningExtreme::lowest,
      .floating_strike = !contract.strike,
      .observations = equally_spaced_dates(contract.observations.value_or(0), contract.maturity)};
}

}  // namespace variate
