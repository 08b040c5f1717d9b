#include "paths/cases.hpp"
#include "pricers/analytic/black.hpp"

namespace variate::testing {
namespace {

TEST_CASE("under Heston and Bates, one fixing gives the transform's value, with either strike") {
  for (const Model& model : {Model{skewed_heston}, Model{skewed_bates}}) {
    const Asian fixed = listed_asian(Right::put, 95, 1, {0.4});
    for (Asian asian : {fixed, with_average_strike(fixed)}) {
      const Request arithmetic{asian, plain_market, model};
      asian.average = Average::geometric;
      check_within(arithmetic, price({asian, plain_market, model}).price, 1e-3);
    }
  }
}

TEST_CASE("a Heston whose variance is not random gives Black and Scholes's Asians on its curve") {
  const std::vector<double> dates{0.1, 0.15, 0.6, 0.9};
  std::vector<CurvePoint> curve;
  for (const double time : {0.1, 0.15, 0.6, 0.9, 1.0}) {
    curve.push_back({time, std::sqrt(0.04 + 0.1 * -std::expm1(-3 * time) / (3 * time))});
  }
  Asian listed = listed_asian(Right::call, 101, 1, dates);
  listed.past = {2, 96};
  Market market = plain_market;
  market.dividends = {{.time = 0.3, .amount = 2}, {.time = 0.6, .fraction = 0.02}};
  for (const Asian& asian : {listed, with_average_strike(listed)}) {
    check_within({asian, market, Heston{0.14, 3, 0.04, 0, 0}},
                 price({asian, market, BlackScholes{Curve(curve)}}).price, 1e-4);
  }
}

TEST_CASE("a Heston Asian has the value of Fourier steps and of a grid, both made elsewhere") {
  const Request request{Asian{.strike = 57.7, .maturity = 2, .fixings = 12, .include_spot = false},
                        {.spot = 59.4, .rate = 0.02},
                        Heston{0.044, 1.9, 0.062, 0.46, -0.18},
                        Automatic{5e-4}};
  check_within(request, 6.01388156, 5e-4, 5e-6);
  check_greeks(request, 1e-3, 5e-6);
}

TEST_CASE("the bound holds where rare jumps make the grid wide and the density is narrow") {
  const Asian asian = with_average_strike(
      {.right = Right::put, .maturity = 0.0142, .fixings = 26, .include_spot = false});
  const Market market{.spot = 100, .rate = 0.0336, .yield = 0.0353};
  check_within({asian, market, Bates{0.16, 2.6, 0.16, 0, 0, 0.706, -0.076, 0.267}},
               price({asian, market, Merton{0.4, 0.706, -0.076, 0.267}}).price, 1e-3, 1e-5);
}

TEST_CASE("at a correlation of -1, a later return can pass the whole life's upper limit") {
  const Request request{Asian{.strike = 100, .maturity = 1, .fixings = 12}, plain_market,
                        Heston{0.04, 1, 0.04, 0.5, -1}};
  const Result simulated = price(by(request, MonteCarlo{.paths = 4000}));
  check_within(request, simulated.price, 0.01, 2 * simulated.error.value());
}

TEST_CASE("an Asian with a \"spot\" dividend on its first fixing is one integral") {
  // The larger volatility and dividend often take the whole price.
  for (const auto& [volatility, amount] : {std::pair{0.3, 4.0}, std::pair{0.9, 15.0}}) {
    Market market = plain_market;
    market.dividends = {{.time = 0.5, .amount = amount}};
    market.dividend_model = DividendModel::spot;
    const double cash = amount;
    const double deviation = volatility * std::sqrt(0.5);
    for (const Right right : {Right::call, Right::put}) {
      const Asian fixed{.right = right, .strike = 97, .maturity = 1, .fixings = 2};
      for (const Asian& asian : {fixed, with_average_strike(fixed)}) {
        const auto given_first = [&](double before) {
          const double first = std::max(before - cash, 0.0);
          const double forward = first * std::exp(0.015);
          const double sign = right == Right::call ? 1 : -1;
          return asian.average_strike ? black(sign, 2 * forward, 100 + first, deviation) / 3
                                      : black(sign, forward, 191 - first, deviation) / 3;
        };
        const double truth = std::exp(-0.05) * lognormal_mean(given_first, 100 * std::exp(0.015),
                                                              deviation, {cash, 191 + cash});
        check_within({asian, market, BlackScholes{volatility}}, truth, cash < 10 ? 1e-4 : 1e-2);
      }
    }
  }
}

TEST_CASE("one fixing after several \"spot\" dividends is the European") {
  Market market = plain_market;
  for (const double time : {0.3, 0.9, 1.0, 1.7}) {
    market.dividends.push_back({.time = time, .amount = 3});
  }
  market.dividend_model = DividendModel::spot;
  const BlackScholes model{0.4};
  check_within({listed_asian(Right::call, 90, 2, {2}), market, model},
               european_value(Right::call, 90, 2, model, market), 1e-4);
}

TEST_CASE("on a continuous average, a \"spot\" dividend within the hour is an escrowed one") {
  Market market = plain_market;
  market.dividends = {{.time = 1e-4, .amount = 2}};
  const Asian fixed{.strike = 98, .maturity = 0.5, .continuous = true};
  for (const Asian& asian : {fixed, with_average_strike(fixed)}) {
    Request request{asian, market, BlackScholes{0.25}};
    const double truth = price(request).price;
    request.market.dividend_model = DividendModel::spot;
    check_within(request, truth, 1e-3, 1e-4);
  }
}

TEST_CASE("a geometric Asian with cash on its first fixing is one integral") {
  for (const DividendModel model : {DividendModel::escrowed, DividendModel::spot}) {
    // Escrowed cash is paid after the fixing, so that the price there still holds it.
    const bool falls = model == DividendModel::spot;
    Market market = plain_market;
    market.dividends = {{.time = falls ? 0.5 : 0.75, .amount = 4}};
    market.dividend_model = model;
    const double state = falls ? 100 : 100 - 4 * std::exp(-0.0225);
    const double deviation = 0.3 * std::sqrt(0.5);
    Asian fixed = listed_asian(Right::put, 97, 1, {0.5, 1});
    fixed.average = Average::geometric;
    for (const Asian& asian : {fixed, with_average_strike(fixed)}) {
      const auto given_state = [&](double lognormal) {
        const double first = falls ? lognormal - 4 : lognormal + 4 * std::exp(-0.0075);
        const double forward = (falls ? first : lognormal) * std::exp(0.015);
        const double mean = std::sqrt(first * forward) * std::exp(-deviation * deviation / 8);
        return asian.average_strike ? black(1, mean, forward, deviation / 2)
                                    : black(-1, mean, 97, deviation / 2);
      };
      check_within(
          {asian, market, BlackScholes{0.3}},
          std::exp(-0.05) * lognormal_mean(given_state, state * std::exp(0.015), deviation), 1e-5);
    }
  }
}

}  // namespace
}  // namespace variate::testing
