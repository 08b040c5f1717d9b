#pragma once

#include "support/support.hpp"

namespace variate::testing {

inline Request two_assets(const Basket& basket, double first, double second, double correlation) {
  return {basket,
          {.rate = 0.05, .assets = {{100, 0.08}, {100, 0.03}}},
          Correlated{{first, second}, {{1, correlation}, {correlation, 1}}}};
}

/// The option to give the second asset for the first, and the vanilla of equal value: in units of
/// the second asset it is a call, with that asset's yield as the rate (Margrabe 1978).
struct ExchangeOption {
  ExchangeOption(double first, double second, double correlation, double maturity,
                 const Exercise& exercise = american)
      : basket(two_assets({Right::call, 0, maturity, Combine::sum, {1, -1}, exercise}, first,
                          second, correlation)),
        vanilla{Vanilla{Right::call, 100, maturity, exercise},
                {.spot = 100, .rate = 0.03, .yield = 0.08},
                BlackScholes{std::sqrt(first * first + second * second -
                                       2 * correlation * first * second)}} {}

  Request basket;
  Request vanilla;
};

}  // namespace variate::testing
