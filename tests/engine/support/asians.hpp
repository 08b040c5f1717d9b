#pragma once

#include <array>

#include "support/support.hpp"

namespace variate::testing {

/// A call on a spot of 100 at a rate of 5%, over one year, with today's price in the average.
inline Request asian_call(int fixings, double volatility, double strike,
                          const Method& method = Automatic{}) {
  return {Asian{.strike = strike, .maturity = 1, .fixings = fixings},
          {.spot = 100, .rate = 0.05},
          BlackScholes{volatility},
          method};
}

struct AsianCalls {
  int fixings;
  double volatility;
  /// At each of `asian_strikes`.
  std::array<double, 3> values;
};

inline constexpr std::array asian_strikes{90.0, 100.0, 110.0};

/// Ten decimals of values on which a direct quadrature and an eight-point convolution, both made
/// apart from this engine, agree to 5e-12.
inline constexpr std::array<AsianCalls, 6> asian_calls{{
    {12, 0.1, {11.9495742207, 3.6045795483, 0.3127600026}},
    {12, 0.5, {17.2320467887, 12.1126098687, 8.3244079496}},
    {50, 0.1, {11.9506573546, 3.6320283230, 0.3264411179}},
    {50, 0.5, {17.3831842638, 12.2679846747, 8.4649192706}},
    {250, 0.1, {11.9510016448, 3.6394863687, 0.3302323642}},
    {250, 0.5, {17.4237497160, 12.3100710169, 8.5034297153}},
}};

/// An ordinary Black-Scholes Asian, with or without past fixings, curves and dividends.
inline Request random_asian(Draws& draws) {
  const double maturity = draws.log_uniform(0.05, 3);
  const double volatility = draws.log_uniform(0.05, 0.8);
  Asian asian{.right = draws.right(),
              .strike = draws.uniform(80, 120),
              .maturity = maturity,
              .fixings = draws.whole(1, 24),
              .include_spot = draws.whole(0, 1) == 0};
  if (draws.whole(0, 2) == 0) asian.past = {draws.whole(1, 12), draws.uniform(80, 120)};
  Request request{asian,
                  {.spot = 100, .rate = draws.uniform(-0.02, 0.1), .yield = draws.uniform(0, 0.05)},
                  BlackScholes{volatility}};
  if (draws.whole(0, 2) == 0) {
    request.market.rate = Curve({{0.3 * maturity, 0.01}, {maturity, 0.04}});
    request.model =
        BlackScholes{Curve({{0.4 * maturity, volatility}, {maturity, 0.9 * volatility}})};
  }
  if (draws.whole(0, 2) == 0) {
    request.market.dividends = {{.time = 0.3 * maturity, .fraction = 0.03},
                                {.time = 0.5 * maturity, .amount = 2}};
    if (draws.whole(0, 1) == 0) request.market.dividend_model = DividendModel::forward;
  }
  return request;
}

}  // namespace variate::testing
