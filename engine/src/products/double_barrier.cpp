#include "products/product.hpp"

namespace variate {

template <>
Product describe_contract(const DoubleBarrier& contract, const Market& /*market*/) {
  return with_observations(
      {.maturity = contract.maturity,
       .payoff = Payoff::vanilla(contract.right, contract.strike),
       .early_exercise = early_exercise_of(contract.exercise, contract.maturity),
       .barriers = corridor(contract.lower, contract.upper, contract.rebate),
       .knock = contract.barrier == DoubleBarrierType::out ? Knock::out : Knock::in},
      contract);
}

}  // namespace variate
