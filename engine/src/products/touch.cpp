#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

/// Cash at the touch is the rebate of a knock-out that pays nothing else. Cash at maturity is the
/// payoff of a knock-in or a knock-out.
template <>
Product describe_contract(const Touch& contract, const Market& /*market*/) {
  if (!contract.lower && !contract.upper) {
    Path{nullptr, "contract.lower"}.reject("or contract.upper is required");
  }
  const bool at_touch = contract.pays == TouchPayment::at_touch;
  return with_observations(
      {.maturity = contract.maturity,
       .payoff = Payoff::constant(at_touch ? 0 : contract.cash),
       .barriers = corridor(contract.lower, contract.upper, at_touch ? contract.cash : 0),
       .knock = contract.pays == TouchPayment::at_maturity ? Knock::in : Knock::out,
       .scale = contract.cash},
      contract);
}

}  // namespace variate
