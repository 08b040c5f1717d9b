#include "products/product.hpp"

namespace variate {

template <>
Product describe_contract(const Digital& contract, const Market& /*market*/) {
  if (contract.pays == DigitalPayment::asset) {
    return {.maturity = contract.maturity,
            .payoff = Payoff::asset_digital(contract.right, contract.strike)};
  }
  return {.maturity = contract.maturity,
          .payoff = Payoff::cash_digital(contract.right, contract.strike, contract.cash),
          .scale = contract.cash};
}

}  // namespace variate
