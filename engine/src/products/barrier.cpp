#include "products/product.hpp"

namespace variate {

template <>
Product describe_contract(const Barrier& contract, const Market& /*market*/) {
  const BarrierType type = contract.barrier;
  const bool up = type == BarrierType::up_and_out || type == BarrierType::up_and_in;
  const bool out = type == BarrierType::up_and_out || type == BarrierType::down_and_out;
  return {
      .maturity = contract.maturity,
      .payoff = Payoff::vanilla(contract.right, contract.strike),
      .barriers = {{up ? Direction::up : Direction::down, contract.level, contract.rebate}},
      .knock = out ? Knock::out : Knock::in,
      .observations = equally_spaced_dates(contract.observations.value_or(0), contract.maturity)};
}

}  // namespace variate
