#include "products/product.hpp"

namespace variate {

template <>
Product describe_contract(const Barrier& contract, const Market& /*market*/) {
  const BarrierType type = contract.barrier;
  const bool up = type == BarrierType::up_and_out || type == BarrierType::up_and_in;
  const bool out = type == BarrierType::up_and_out || type == BarrierType::down_and_out;
  return with_observations(
      {.maturity = contract.maturity,
       .payoff = Payoff::vanilla(contract.right, contract.strike),
       .early_exercise = early_exercise_of(contract.exercise, contract.maturity),
       .barriers = {{up ? Direction::up : Direction::down, contract.level, contract.rebate}},
       .knock = out ? Knock::out : Knock::in},
      contract);
}

}  // namespace variate
