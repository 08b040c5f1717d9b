#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Product describe_contract(const Asian& contract, const Market& /*market*/) {
  const bool geometric = contract.average == Average::geometric;
  const PastFixings past = contract.past.value_or(PastFixings{0, 0});
  if (geometric && past.count > 0 && past.average == 0) {
    Path{nullptr, "contract.past.average"}.reject("must be above 0 for a geometric average");
  }
  return {.maturity = contract.maturity,
          .payoff = Payoff::vanilla(contract.right, contract.strike),
          .average = RunningAverage{geometric, contract.include_spot, past.count, past.average},
          .observations = equally_spaced_dates(contract.fixings, contract.maturity)};
}

}  // namespace variate
