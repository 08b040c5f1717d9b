#include "market/underlying.hpp"
#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Product describe_contract(const Chooser& contract, const Market& /*market*/) {
  if (contract.choice > contract.maturity + same_date) {
    Path{nullptr, "contract.choice"}.reject("must not be after the maturity, " +
                                            to_text(contract.maturity));
  }
  // A choice at maturity is a straddle.
  if (contract.choice >= contract.maturity - same_date) {
    return {.maturity = contract.maturity,
            .payoff = Payoff::formula("abs(S-" + to_text(contract.strike, every_digit) + ")")};
  }
  return {.maturity = contract.maturity,
          .payoff = Payoff::vanilla(Right::call, contract.strike),
          .first_stage = FirstStage{FirstStage::Kind::choice, contract.choice,
                                    Payoff::vanilla(Right::put, contract.strike)}};
}

}  // namespace variate
