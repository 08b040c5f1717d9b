#include "market/underlying.hpp"
#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Product describe_contract(const Compound& contract, const Market& /*market*/) {
  const EuropeanOption& option = contract.option;
  if (option.maturity <= contract.maturity + same_date) {
    Path{nullptr, "contract.option.maturity"}.reject("must be after contract.maturity, " +
                                                     to_text(contract.maturity));
  }
  return {.maturity = option.maturity,
          .payoff = Payoff::vanilla(option.right, option.strike),
          .first_stage = FirstStage{FirstStage::Kind::option_on_value, contract.maturity,
                                    Payoff::vanilla(contract.right, contract.strike)}};
}

}  // namespace variate
