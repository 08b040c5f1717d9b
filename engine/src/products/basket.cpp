#include "products/product.hpp"

namespace variate {

template <>
Product describe_contract(const Basket& contract, const Market& market) {
  Combination combination{contract.combine, contract.weights};
  if (combination.weights.empty()) combination.weights.assign(market.assets.size(), 1.0);
  double largest_spot = 0;
  for (const Asset& asset : market.assets) largest_spot = std::max(largest_spot, asset.spot);
  return {.maturity = contract.maturity,
          .payoff = Payoff::vanilla(contract.right, contract.strike),
          .early_exercise = early_exercise_of(contract.exercise, contract.maturity),
          .basket = std::move(combination),
          .scale = largest_spot};
}

}  // namespace variate
