#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {
namespace {

RunningAverage average_of(const Asian& contract) {
  const bool geometric = contract.average == Average::geometric;
  const bool includes_spot = contract.include_spot && !contract.continuous;
  if (!contract.past) return {geometric, includes_spot};
  const PastFixings& past = *contract.past;
  const Path path{nullptr, "contract.past"};
  if (contract.continuous && !past.time) {
    Path{&path, "time"}.reject("is required for a continuous average, in place of the count");
  }
  if (contract.continuous && past.count > 0) {
    Path{&path, "count"}.reject("must be left out for a continuous average");
  }
  if (!contract.continuous && past.time) {
    Path{&path, "time"}.reject("is for a continuous average. Give contract.past.count");
  }
  const double time = past.time.value_or(0);
  if (geometric && (past.count > 0 || time > 0) && past.average == 0) {
    Path{&path, "average"}.reject("must be above 0 for a geometric average");
  }
  return {geometric, includes_spot, past.count, past.average, time};
}

}  // namespace

template <>
Product describe_contract(const Asian& contract, const Market& /*market*/) {
  return {.maturity = contract.maturity,
          .payoff = Payoff::vanilla(contract.right, contract.average_strike ? 0 : contract.strike),
          .average = average_of(contract),
          .floating_strike = contract.average_strike,
          .observations =
              observation_dates(contract.continuous ? 0 : contract.fixings, contract.fixing_times,
                                contract.maturity, "contract.fixings")};
}

}  // namespace variate
