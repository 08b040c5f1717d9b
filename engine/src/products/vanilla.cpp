#include "products/product.hpp"

namespace variate {

template <>
Product describe_contract(const Vanilla& contract, const Market& /*market*/) {
  return {.maturity = contract.maturity,
          .payoff = Payoff::vanilla(contract.right, contract.strike),
          .early_exercise = early_exercise_of(contract.exercise, contract.maturity)};
}

}  // namespace variate
