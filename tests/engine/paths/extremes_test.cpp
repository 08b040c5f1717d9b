#include <numeric>

#include "paths/cases.hpp"
#include "pricers/analytic/black.hpp"

namespace variate::testing {
namespace {

TEST_CASE("a seasoned lookback on two listed dates is one integral") {
  for (const double side : {1, -1}) {
    const double extreme = 100 + 8 * side;
    const auto extreme_given = [&](double first) {
      const double level = side * std::max(side * first, side * extreme);
      return level + side * black(side, first * std::exp(0.03 * 0.7), level, 0.4 * std::sqrt(0.7));
    };
    const double mean =
        lognormal_mean(extreme_given, 100 * std::exp(0.003), 0.4 * std::sqrt(0.1), {extreme});
    const Right fixed = side > 0 ? Right::call : Right::put;
    const Request request{Lookback{fixed, 100 + side, 1, {}, {0.1, 0.8}, extreme}, plain_market,
                          BlackScholes{0.4}};
    check_bound(request, std::exp(-0.05) * side * (mean - 100 - side));
    check_greeks(request, 1e-4);

    // A final price beyond the extreme pays nothing, as if it had been observed.
    const Right floating = side > 0 ? Right::put : Right::call;
    check_bound({Lookback{floating, {}, 0.8, {}, {0.1}, extreme}, plain_market, BlackScholes{0.4}},
                std::exp(-0.04) * side * (mean - 100 * std::exp(0.024)));
  }
}

TEST_CASE("a lookback on two dates is one integral under each dividend model") {
  for (const DividendModel model :
       {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    Market market = plain_market;
    market.dividends = {{.time = 0.5, .amount = 6}};
    market.dividend_model = model;
    const bool falls = model == DividendModel::spot;
    const double state = model == DividendModel::escrowed ? 100 - 6 * std::exp(-0.015) : 100;
    const double first_shift = model == DividendModel::escrowed ? 0 : -6;
    const double last_shift = model == DividendModel::forward ? -6 * std::exp(0.015) : 0;
    const double deviation = 0.4 * std::sqrt(0.5);
    for (const double side : {1, -1}) {
      const double strike = 100 + 3 * side;
      const auto given_state = [&](double lognormal) {
        const double first = falls ? std::max(lognormal - 6, 0.0) : lognormal + first_shift;
        const double locked = std::max(side * (first - strike), 0.0);
        return locked + black(side, (falls ? first : lognormal) * std::exp(0.015),
                              strike + side * locked - last_shift, deviation);
      };
      const Request request{Lookback{side > 0 ? Right::call : Right::put, strike, 1, 2}, market,
                            BlackScholes{0.4}};
      check_bound(request, std::exp(-0.05) * lognormal_mean(given_state, state * std::exp(0.015),
                                                            deviation, {6, strike - first_shift}));
      check_greeks(request, 1e-4, 1e-7);
    }
  }
}

TEST_CASE("a continuous lookback with no carry depends on a volatility curve only by its total") {
  const Market market{.spot = 100, .rate = 0.04, .yield = 0.04};
  const BlackScholes curve{Curve({{0.01, 0.9}, {0.5, 0.2}, {2, 0.35}})};
  for (const Lookback& lookback :
       {Lookback{Right::call, {}, 2}, Lookback{Right::put, {}, 2, {}, {}, 115},
        Lookback{Right::call, 130, 2}, Lookback{Right::put, 95, 2, {}, {}, 80}}) {
    check_bound({lookback, market, curve}, price({lookback, market, BlackScholes{0.35}}).price);
  }
}

TEST_CASE("a continuous lookback with cash dividends is the limit of discrete ones") {
  for (const DividendModel model :
       {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    const Market market{.spot = 100,
                        .rate = 0.1,
                        .dividends = {{.time = 0.5, .amount = 8}},
                        .dividend_model = model};
    const auto request_with = [&](std::optional<int> dates) {
      return Request{Lookback{Right::call, {}, 1, dates}, market, BlackScholes{0.3},
                     Automatic{1e-4}};
    };
    // The error is a series in the root of the interval.
    const auto value = [&](int dates) { return price(request_with(dates)).price; };
    check_within(request_with({}), (8 * value(64) - 6 * value(16) + value(4)) / 3, 1e-4, 0.03);
  }
}

TEST_CASE("a floating lookback counts the floor under a large \"spot\" dividend") {
  const Market market{.spot = 100,
                      .rate = 0.05,
                      .dividends = {{.time = 0.3, .amount = 30}, {.time = 0.8, .amount = 20}},
                      .dividend_model = DividendModel::spot};
  const BlackScholes model{0.8};
  check_bound({Lookback{Right::put, {}, 1, 1}, market, model},
              european_value(Right::put, 100, 1, model, market), 1e-8);
}

TEST_CASE("under jumps, floating lookbacks follow Spitzer's identity") {
  constexpr int dates = 8;
  for (const Model& model : levy_models) {
    for (const double side : {1, -1}) {
      std::vector<double> pairs;
      std::vector<double> extremes{1};
      for (int date = 1; date <= dates; ++date) {
        const double time = 0.1 * date;
        const double option = european_value(side > 0 ? Right::call : Right::put, 100, time, model);
        pairs.push_back(1 + side * option * std::exp(0.05 * time) / 100);
        extremes.push_back(std::inner_product(pairs.begin(), pairs.end(), extremes.rbegin(), 0.0) /
                           date);
      }
      const double truth = 100 * std::exp(-0.04) * side * (extremes.back() - std::exp(0.024));
      Lookback lookback{side > 0 ? Right::put : Right::call, {}, 0.8, dates};
      check_within({lookback, plain_market, model}, truth, 1e-4);
      // An earlier extreme, however near, takes it to the grid.
      lookback.extreme = 100 + side * 1e-9;
      check_within({lookback, plain_market, model}, truth, 1e-4);
    }
  }
}

TEST_CASE("the bound holds where one period's density is far narrower than the first grids") {
  for (const Model& model : {Model{Cgmy{0.51, 7, 8.4, 0.43}}, levy_models[3]}) {
    for (const double maturity : {0.02, 0.3}) {
      const double truth =
          price({Lookback{Right::call, {}, maturity, 26}, plain_market, model}).price;
      check_within({Lookback{Right::call, {}, maturity, 26, {}, 100 - 1e-9}, plain_market, model},
                   truth, 3e-3, 1e-5);
    }
  }
}

TEST_CASE("with jumps too rare to matter, a seasoned lookback is Black and Scholes's") {
  Market market = plain_market;
  market.dividends = {{.time = 0.35, .fraction = 0.03}};
  const std::vector<double> dates{0.1, 0.12, 0.5, 0.9};
  for (const Lookback& lookback : {Lookback{Right::call, 112, 1, {}, dates, 105},
                                   Lookback{Right::call, {}, 1, {}, dates, 91}}) {
    const Request request{lookback, market, Merton{0.3, 1e-10, -0.1, 0.1}};
    check_bound(request, price({lookback, market, BlackScholes{0.3}, Automatic{1e-9}}).price, 1e-8);
    check_greeks(request, 1e-4, 1e-7);
  }
}

}  // namespace
}  // namespace variate::testing
