#include "products/product.hpp"
#include "request/text.hpp"

namespace variate {

/// The extreme is whichever favours the holder: a call sells at the highest price, or with a
/// floating strike buys at the lowest.
template <>
Product describe_contract(const Lookback& contract, const Market& market) {
  const bool highest = (contract.right == Right::call) == contract.strike.has_value();
  const double so_far = contract.extreme.value_or(market.spot);
  if (highest ? so_far < market.spot : so_far > market.spot) {
    Path{nullptr, "contract.extreme"}.reject(
        std::string(highest ? "is the highest price so far, so it must be at least"
                            : "is the lowest price so far, so it must be at most") +
        " the spot, " + to_text(market.spot));
  }
  return {.maturity = contract.maturity,
          .payoff = Payoff::vanilla(contract.right, contract.strike.value_or(0)),
          .extreme = highest ? RunningExtreme::highest : RunningExtreme::lowest,
          .floating_strike = !contract.strike,
          .observations =
              observation_dates(contract.observations.value_or(0), contract.observation_times,
                                contract.maturity, "contract.observations"),
          .past_extreme = so_far == market.spot ? std::nullopt : contract.extreme};
}

}  // namespace variate
