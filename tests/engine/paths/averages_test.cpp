#include <array>

#include "paths/cases.hpp"
#include "pricers/analytic/black.hpp"

namespace variate::testing {
namespace {

TEST_CASE("continuous Asian calls match Linetsky's (2004) seven cases") {
  struct Case {
    double rate, volatility, maturity, spot, value;
  };
  for (const Case& each :
       {Case{0.02, 0.1, 1, 2, 0.0559860415}, Case{0.18, 0.3, 1, 2, 0.2183875466},
        Case{0.0125, 0.25, 2, 2, 0.1722687410}, Case{0.05, 0.5, 1, 1.9, 0.1931737903},
        Case{0.05, 0.5, 1, 2, 0.2464156905}, Case{0.05, 0.5, 1, 2.1, 0.3062203648},
        Case{0.05, 0.5, 2, 2, 0.3500952190}}) {
    const Request request{Asian{.strike = 2, .maturity = each.maturity, .continuous = true},
                          {.spot = each.spot, .rate = each.rate},
                          BlackScholes{each.volatility}};
    check_bound(request, each.value, 2e-10);
    const Convolution method{1024, Control::normal, Interpolation::cubic};
    CHECK_NEAR(price(by(request, method)).price, each.value, 1e-7);
  }
}

TEST_CASE("a continuous average across dividends and curves is the limit of midpoint fixings") {
  for (const DividendModel model : {DividendModel::escrowed, DividendModel::forward}) {
    const Market market{.spot = 100,
                        .rate = Curve({{0.5, 0.01}, {1, 0.04}}),
                        .dividends = {{.time = 0.25, .fraction = 0.05},
                                      {.time = 0.75, .amount = 4},
                                      {.time = 1, .amount = 1}},
                        .dividend_model = model};
    const BlackScholes volatility{Curve({{0.5, 0.4}, {1, 0.33}})};
    for (const bool floating : {false, true}) {
      const auto struck = [&](const Asian& asian) {
        return Request{floating ? with_average_strike(asian) : asian, market, volatility};
      };
      const auto midpoints = [&](int count) {
        Asian asian = listed_asian(Right::call, 97, 1, {});
        for (int index = 0; index < count; ++index) {
          asian.fixing_times.push_back((index + 0.5) / count);
        }
        asian.past = {count / 2, 104};
        return price(struck(asian)).price;
      };
      const Asian continuous{
          .strike = 97, .maturity = 1, .past = {{.average = 104, .time = 0.5}}, .continuous = true};
      check_bound(struck(continuous), (4 * midpoints(128) - midpoints(64)) / 3, 1e-6);
    }
  }
}

TEST_CASE("an average strike with past fixings and a cash dividend is one integral") {
  const double state = 100 - 4 * std::exp(-0.03 * 0.7);
  const double escrow = 4 * std::exp(-0.03 * 0.4);
  for (const Right right : {Right::call, Right::put}) {
    Asian asian = with_average_strike(listed_asian(right, 0, 1, {0.3}));
    asian.include_spot = true;
    asian.past = {2, 90};
    Request request{asian, plain_market, BlackScholes{0.4}};
    request.market.dividends = {{.time = 0.7, .amount = 4}};
    const auto given_fixing = [&](double lognormal) {
      return black(right == Right::call ? 1 : -1, lognormal * std::exp(0.03 * 0.7),
                   (280 + lognormal + escrow) / 4, 0.4 * std::sqrt(0.7));
    };
    const double truth = std::exp(-0.05) * lognormal_mean(given_fixing, state * std::exp(0.009),
                                                          0.4 * std::sqrt(0.3));
    check_bound(request, truth);
    CHECK_NEAR(price(by(request, Convolution{.control = Control::normal})).price, truth, 1e-4);
    check_greeks(request, 1e-4);
  }
}

TEST_CASE("under jumps, one fixing as the strike is a forward start, in either average") {
  for (const Model& model : levy_models) {
    for (const Average average : {Average::arithmetic, Average::geometric}) {
      Asian asian = with_average_strike(listed_asian(Right::put, 0, 1, {0.25}));
      asian.average = average;
      check_bound({asian, plain_market, model},
                  std::exp(-0.02 * 0.25) * european_value(Right::put, 100, 0.75, model), 1e-9);
    }
  }
}

TEST_CASE("one fixing before maturity is a European that is paid late") {
  for (const Model& model : {levy_models[1], Model{skewed_heston}, Model{skewed_bates}}) {
    Asian asian = listed_asian(Right::call, 105, 1, {0.6});
    asian.average = Average::geometric;
    check_bound({asian, plain_market, model},
                std::exp(-0.05 * 0.4) * european_value(Right::call, 105, 0.6, model), 1e-9);
  }
}

TEST_CASE("continuous geometric Asians under Heston match Kim and Wee (2014)") {
  const std::array<std::array<double, 3>, 4> cases{
      {{0.2, 90, 10.6571}, {0.2, 100, 3.4478}, {1.5, 100, 11.3374}, {3, 90, 20.5102}}};
  for (const auto& [maturity, strike, value] : cases) {
    const Asian asian{
        .strike = strike, .maturity = maturity, .average = Average::geometric, .continuous = true};
    check_bound({asian, {.spot = 100, .rate = 0.05}, Heston{0.09, 1.15, 0.348, 0.39, -0.64}}, value,
                1e-4);
  }
}

TEST_CASE("a Heston whose variance is constant gives Black and Scholes's geometric Asians") {
  Asian listed = listed_asian(Right::put, 101, 2, {0.1, 0.15, 1.2, 1.9});
  listed.past = {3, 95};
  for (Asian asian : {listed, Asian{.strike = 99, .maturity = 2, .continuous = true}}) {
    asian.average = Average::geometric;
    for (const Asian& contract : {asian, with_average_strike(asian)}) {
      const double truth = price({contract, plain_market, BlackScholes{0.3}}).price;
      check_bound({contract, plain_market, Heston{0.09, 0, 0.5, 0, 0.5}}, truth, 1e-9);
      check_bound({contract, plain_market, Heston{0.09, 2, 0.09, 1e-5, 0}}, truth, 1e-8);
    }
  }
}

TEST_CASE("the normal control cuts the error of listed and continuous averages tenfold") {
  const Asian listed = listed_asian(Right::call, 100, 1, {0.1, 0.12, 0.4, 0.45, 0.7, 0.9});
  const Asian continuous{.strike = 100, .maturity = 1, .continuous = true};
  for (const Asian& asian :
       {listed, continuous, with_average_strike(listed), with_average_strike(continuous)}) {
    const Request request{asian, plain_market, BlackScholes{0.3}};
    const double truth = price(request).price;
    const Result result = price(by(request, Convolution{.control = Control::normal}));
    CHECK_LT(10 * std::abs(result.price - truth), std::abs(result.plain.value() - truth));
    CHECK(result.warnings.empty());
  }
}

TEST_CASE("an Asian's theta and vega are those of the European that it equals") {
  for (const Model& model : {Model{BlackScholes{0.3}}, levy_models[0], levy_models[2]}) {
    for (const Average average : {Average::arithmetic, Average::geometric}) {
      Asian asian = listed_asian(Right::put, 105, 1, {1});
      asian.average = average;
      const auto greeks_of = [&](const Contract& contract) {
        return price({contract, plain_market, model, Automatic{}, true}).greeks.value();
      };
      const Greeks truth = greeks_of(Vanilla{Right::put, 105, 1});
      CHECK_NEAR(greeks_of(asian).theta.value(), truth.theta.value(), 1e-4);
      CHECK_NEAR(greeks_of(asian).vega.value(), truth.vega.value(), 1e-3);
    }
  }
}

}  // namespace
}  // namespace variate::testing
