#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

/// Hull (2006), problem 17.23: a bond that may be exchanged for shares, and must be at the trigger.
template <>
Product describe_contract(const Convertible& bond, const Market& /*market*/) {
  const std::string shares = to_text(bond.shares, every_digit) + "*S";
  Product product{
      .maturity = bond.maturity,
      .payoff = Payoff::formula("max(" + to_text(bond.face, every_digit) + "," + shares + ")"),
      .early_exercise = {.american = true, .payoff = Payoff::formula(shares)},
      .scale = bond.face};
  if (bond.trigger) {
    product.barriers = {{.direction = Direction::up,
                         .level = *bond.trigger,
                         .rebate = bond.shares * *bond.trigger,
                         .field = "contract.trigger"}};
  }
  return product;
}

}  // namespace variate
