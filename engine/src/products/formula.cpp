#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Product describe_contract(const Formula& contract, const Market& /*market*/) {
  Product product{.maturity = contract.maturity,
                  .payoff = Payoff::formula(contract.payoff),
                  .early_exercise = early_exercise_of(contract.exercise, contract.maturity)};
  // The formula is worked out at every node on every exercise date.
  constexpr std::size_t most_length_times_dates = 1'000'000;
  const std::size_t most_dates = most_length_times_dates / contract.payoff.size();
  if (contract.exercise.times.size() > most_dates) {
    Path{nullptr, "contract.exercise"}.reject("must have at most " + std::to_string(most_dates) +
                                              " times for a formula of this length");
  }
  return product;
}

}  // namespace variate
