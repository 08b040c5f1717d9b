#include "market/underlying.hpp"
#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Product describe_contract(const ForwardStart& contract, const Market& market) {
  if (contract.start > contract.maturity + same_date) {
    Path{nullptr, "contract.start"}.reject("must not be after the maturity, " +
                                           to_text(contract.maturity));
  }
  // A strike that is set today no longer moves with the spot.
  if (contract.start <= same_date) {
    return {.maturity = contract.maturity,
            .payoff = Payoff::vanilla(contract.right, contract.moneyness * market.spot)};
  }
  if (contract.start >= contract.maturity - same_date) {
    const double shares = sign_of(contract.right) * (1 - contract.moneyness);
    return {.maturity = contract.maturity,
            .payoff = Payoff::formula("max(0," + to_text(shares, every_digit) + "*S)")};
  }
  return {.maturity = contract.maturity,
          .payoff = Payoff::vanilla(contract.right, contract.moneyness),
          .first_stage = FirstStage{FirstStage::Kind::strike_setting, contract.start}};
}

}  // namespace variate
